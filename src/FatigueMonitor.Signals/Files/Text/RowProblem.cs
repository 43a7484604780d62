namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Why a row cannot be read.</summary>
/// <param name="Cause">A sentence.</param>
/// <param name="Mend">Set when the cause is an ambiguity of the whole file, which skipping the row would only hide.</param>
internal sealed record RowProblem(string Cause, string? Mend = null)
{
    public string Explain(RecordingOptions options) =>
        $"{Cause} {Mend ?? options.Mend("Mend the row, or give --skip-bad-rows to pass over such rows.", "Mend or delete the row.")}";
}
