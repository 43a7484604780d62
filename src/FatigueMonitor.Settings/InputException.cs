namespace FatigueMonitor.Settings;

/// <summary>Bad input or configuration. The message names the place and the mend, and is all that the user sees.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
