using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Formulas;

/// <summary>The names that a study's formulas may use: its inputs, then the definitions built on them.</summary>
internal sealed class FormulaScope(params IEnumerable<string> inputs)
{
    private const int MaxNames = 200;
    private readonly List<string> _names = [.. inputs];
    private readonly List<Formula> _definitions = [];
    private readonly HashSet<string> _used = [];

    /// <summary>Adds an input under the name of a key. All inputs come before the definitions.</summary>
    public void Declare(Section section, string name)
    {
        var fault = !FormulaParser.IsName(name) ? "a name has only letters, digits and _, and does not start with a digit."
            : _names.Contains(name) ? "this name is taken. Choose another."
            : _names.Count == MaxNames ? $"a study may have at most {MaxNames} names."
            : null;
        _names.Add(fault is null ? name : throw section.Error(name, fault));
    }

    public void ReadDefinitions(Section parent) => parent.OptionalChild("definitions", "Named formulas. Each may use those above it.", section =>
    {
        foreach (var name in section.Keys)
        {
            _definitions.Add(Parse(section, name, "A formula."));
            Declare(section, name);
        }

        return this;
    });

    /// <summary>Reads a formula or a plain number, as a function of the inputs alone.</summary>
    public Formula Read(Section section, string key, string about)
    {
        var (formula, definitions) = (Parse(section, key, about), _definitions.ToArray());
        return definitions.Length == 0 ? formula : inputs =>
        {
            Span<double> values = stackalloc double[inputs.Length + definitions.Length];
            inputs.CopyTo(values);
            for (var i = 0; i < definitions.Length; i++)
            {
                values[inputs.Length + i] = definitions[i](values);
            }

            return formula(values);
        };
    }

    /// <summary>A name that no formula mentions is most likely a slip, which would quietly drop an uncertainty.</summary>
    public IEnumerable<string> WarnOfUnused(params IEnumerable<string> optional) =>
        _names.Except(_used).Except(optional).Select(name => $"No formula uses \"{name}\", so it has no effect.");

    private Formula Parse(Section section, string key, string about)
    {
        if (section.Has(key) && !section.IsText(key))
        {
            var number = section.Number(key, about, Bounds.Any);
            return _ => number;
        }

        try
        {
            return FormulaParser.Parse(section.Text(key, about), [.. _names], _used);
        }
        catch (FormatException error)
        {
            throw section.Error(key, error.Message);
        }
    }
}
