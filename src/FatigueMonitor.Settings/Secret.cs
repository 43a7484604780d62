namespace FatigueMonitor.Settings;

/// <summary>A password or token. It prints as a mask, so that it cannot reach a log by accident.</summary>
internal sealed class Secret(string value)
{
    public string Reveal() => value;

    public override string ToString() => "(secret)";

    /// <summary>Reads <c>{ "file": … }</c> or <c>{ "env": … }</c>; null when the key is left out.</summary>
    public static Secret? Read(Section parent, string key, string about)
    {
        if (parent.Has(key) && !parent.IsSection(key))
        {
            throw parent.Error(key, "a secret cannot stand in this file. Write { \"file\": \"PATH\" } or { \"env\": \"NAME\" }.");
        }

        return parent.OptionalChild(key, about, ReadSource);
    }

    private static Secret ReadSource(Section section)
    {
        var file = section.OptionalFile("file", "A file that holds the secret.");
        var variable = section.OptionalText("env", "An environment variable that holds the secret.");
        section.RejectUnknownKeys();
        if ((file is null) == (variable is null))
        {
            throw section.Error("give either \"file\" or \"env\".");
        }

        var value = file is null ? Environment.GetEnvironmentVariable(variable!) : SettingsFile.ReadText(file).TrimEnd('\r', '\n');
        return string.IsNullOrEmpty(value)
            ? throw section.Error(file is null ? $"the environment variable {variable} is not set. Set it to the secret." : $"{file} is empty. Put the secret in it.")
            : new Secret(value);
    }
}
