namespace FatigueMonitor.Studies;

/// <summary>What a study needs from the program that runs it.</summary>
internal sealed record StudyContext
{
    /// <summary>Takes the stage's name and the share of it that is done. Call it freely: the receiver decides what is worth showing.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };
}
