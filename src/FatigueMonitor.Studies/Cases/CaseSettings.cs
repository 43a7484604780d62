using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Formulas;

namespace FatigueMonitor.Studies.Cases;

/// <summary>The keys that reliability cases share.</summary>
internal static class CaseSettings
{
    public const string LimitStateAbout = "The safety margin, as a formula such as \"R - S\". Failure is a value at or below 0.";

    /// <summary>Reads variables under the user's own names, and their correlations.</summary>
    public static StochasticModel ReadVariables(Section root, FormulaScope scope)
    {
        var model = new StochasticModel();
        root.OptionalChild("variables", "The random variables and constants, each under the name that formulas use.", section =>
        {
            foreach (var name in section.Keys)
            {
                scope.Declare(section, name);
                model.Add(name, VariableSettings.Read(section, name, "A number, or a distribution with its mean and spread."));
            }

            return model;
        });
        ReadCorrelations(root, model);
        return model;
    }

    public static void ReadCorrelations(Section root, StochasticModel model)
    {
        var seen = new HashSet<(string, string)>();
        root.Children("correlations", "Pairs of variables that are not independent.", section =>
        {
            var pair = section.Texts("between", "The names of two random variables.");
            var correlation = section.Number("correlation", "Pearson's correlation of the variables themselves.", Bounds.Between(-1, 1));
            string[] random = [.. model.Names.Where((_, i) => !model.Variables[i].IsConstant)];
            var fault = pair is not [var first, var second] ? "name two variables, such as [\"R\", \"S\"]."
                : pair.Except(random).FirstOrDefault() is { } unknown ? $"\"{unknown}\" is not a random variable. {Spelling.Hint(unknown, random)}"
                : seen.Contains((second, first)) || !seen.Add((first, second)) ? "this pair already has a correlation."
                : null;
            return fault is null ? Checked(section, "correlation", () => model.Correlate(pair[0], pair[1], correlation)) : throw section.Error("between", fault);
        });
        Checked(root, "correlations", () => model.FromStandardNormal(new double[model.Count], new double[model.Count]));
    }

    /// <summary>Turns the library's refusal into an error at a key.</summary>
    private static Section Checked(Section section, string key, Action action)
    {
        try
        {
            action();
            return section;
        }
        catch (ArgumentException error)
        {
            throw section.Error(key, error.Message);
        }
    }
}
