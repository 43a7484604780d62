using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Studies.CurveFitting;

/// <summary>A table with one constant-amplitude test a row. A column whose name begins with "log" holds logarithms to base 10.</summary>
internal sealed record CouponTable(string Path, string LoadColumn, string CyclesColumn, string? RunOutColumn, double LoadScale)
{
    private const int MostTests = 2000;
    private static readonly string[] RunOutNames = ["run_out", "run_outs", "ran_out", "censored", "survived", "unbroken"];
    private static readonly string[] RunOutWords = ["1", "true", "yes", "y", "x", "runout", "run-out", "run out", "survived"];
    private static readonly string[] FailureWords = ["", "0", "false", "no", "n", "failed", "failure"];

    public static CouponTable Read(Section root) => new(
        root.RequiredFile("tests", "A table with one test a row."),
        root.Text("load_column", "The column of stress or strain, by name or by number from 1."),
        root.Text("cycles_column", "The column of cycles to failure."),
        root.OptionalText("run_out_column", "The column that marks tests stopped unbroken with 1 or yes. One named run_out is found by itself."),
        root.Number("load_scale", "Multiplies the loads into MPa or plain strain: 0.01 for percent, 1e-6 for microstrain.", Bounds.Positive, 1));

    public Coupon[] Load(bool isStrain, List<string> warnings)
    {
        var table = SmallTable.Load(Path);
        var (load, cycles) = (table.Require(LoadColumn), table.Require(CyclesColumn));
        var runOut = RunOutColumn is null ? table.Find(RunOutNames) : table.Require(RunOutColumn);
        if (load == cycles || table.RowCount > MostTests)
        {
            throw new InputException(load == cycles
                ? $"{Path}: \"load_column\" and \"cycles_column\" name the same column. Correct one of them."
                : $"{Path}: {table.RowCount} rows are more than the {MostTests} tests that a fit takes. Check the path.");
        }

        CheckUnits(table.Columns[load], table.Columns[cycles], warnings);
        var (loads, lives, marks) = (Logarithms(table, load), Logarithms(table, cycles), runOut is { } column ? table.Texts(column) : null);
        Coupon[] coupons = [.. loads.Select((log, row) => new Coupon(log + Math.Log10(LoadScale), lives[row], marks is not null && RanOut(table, row, marks[row])))];
        foreach (var (row, coupon) in coupons.Index())
        {
            if (coupon.Log10Load > (isStrain ? -0.7 : 4.3) || coupon.Log10Cycles is < -0.7 or > 15)
            {
                throw table.Error(row, $"no material lasts {Math.Pow(10, coupon.Log10Cycles):G4} cycles at {Math.Pow(10, coupon.Log10Load):G4}{(isStrain ? " strain" : " MPa")}. "
                    + "Check the two columns, and set \"load_scale\" to turn the loads into MPa or plain strain.");
            }
        }

        warnings.AddRange(table.Notes);
        return coupons;
    }

    private static double[] Logarithms(SmallTable table, int column)
    {
        var (name, numbers) = (table.Columns[column].Name, table.FilledNumbers(column));
        if (name.StartsWith("log", StringComparison.OrdinalIgnoreCase))
        {
            return numbers;
        }

        return Array.FindIndex(numbers, number => number <= 0) is >= 0 and var row
            ? throw table.Error(row, $"{numbers[row]} in column \"{name}\" must be above 0. If the column holds logarithms, begin its name with \"log\".")
            : Array.ConvertAll(numbers, Math.Log10);
    }

    private static bool RanOut(SmallTable table, int row, string mark) => mark.Trim().ToLowerInvariant() switch
    {
        var word when RunOutWords.Contains(word) => true,
        var word when FailureWords.Contains(word) => false,
        _ => throw table.Error(row, $"\"{mark}\" does not say whether the test ran out. Write 1 for a run-out and 0 for a failure."),
    };

    /// <summary>A curve in the wrong unit fits as well as one in the right unit, so only the header can tell.</summary>
    private void CheckUnits(RecordingColumn load, RecordingColumn cycles, List<string> warnings)
    {
        var stated = load.Unit is "%" ? 0.01 : Unit.Find(load.Unit ?? "") switch
        {
            { Quantity: Quantity.Stress } unit => unit.ToBase,
            { Quantity: Quantity.Strain } unit => unit.ToBase * 1e-6,
            _ => LoadScale,
        };
        if (Math.Abs((LoadScale / stated) - 1) > 0.002)
        {
            throw new InputException($"{Path}: column \"{load.Name}\" is in {load.Unit}. Set \"load_scale\" to {stated:G5}, or correct the header.");
        }

        if (cycles.Unit?.ToLowerInvariant() is not (null or "" or "-" or "n" or "nf" or "cycles"))
        {
            warnings.Add($"Column \"{cycles.Name}\" is marked \"{cycles.Unit}\", and is read as single cycles.");
        }
    }
}
