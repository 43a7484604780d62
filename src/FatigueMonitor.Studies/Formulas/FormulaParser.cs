using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Settings;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Formulas;

/// <summary>A user's arithmetic, given the values of its names in their order.</summary>
internal delegate double Formula(ReadOnlySpan<double> values);

/// <summary>Parses + - * / ^, brackets, numbers, names and a few functions, with the precedence of mathematics: -x^2 is -(x^2).</summary>
internal sealed partial class FormulaParser
{
    // Parsing and evaluation both recurse, so these bound the stack.
    private const int MaxLength = 4000;
    private const int MaxDepth = 100;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["abs"] = Math.Abs,
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log10"] = Math.Log10,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["gamma"] = SpecialFunctions.Gamma,
    };

    private static readonly Dictionary<string, Func<double, double, double>> Extremes = new() { ["min"] = Math.Min, ["max"] = Math.Max };

    private readonly Match[] _tokens;
    private readonly string[] _names;
    private readonly ISet<string> _used;
    private int _next;
    private int _depth;

    private FormulaParser(string text, string[] names, ISet<string> used) => (_tokens, _names, _used) = (Token().Matches(text).ToArray(), names, used);

    private string Peek => _next < _tokens.Length ? _tokens[_next].Value : "";

    public static bool IsName(string text) => Token().Match(text).Groups["name"].Value == text && text.Length > 0;

    /// <summary>Adds to <paramref name="used"/> each name that the formula mentions.</summary>
    /// <exception cref="FormatException">It names the place and the mend.</exception>
    public static Formula Parse(string text, string[] names, ISet<string> used)
    {
        var parser = text.Length <= MaxLength ? new FormulaParser(text, names, used) : throw new FormatException($"a formula may have at most {MaxLength} characters.");
        var formula = parser.Sum();
        return parser.Peek switch
        {
            "" => formula,
            "<" or ">" or "=" => throw parser.Error("write a number, not a comparison: for failure when S exceeds R, write R - S."),
            "," => throw parser.Error("write decimals with a point, and no separator of thousands."),
            ")" => throw parser.Error("this bracket was never opened."),
            _ => throw parser.Error("one of + - * / ^ must come here."),
        };
    }

    [GeneratedRegex(@"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}0-9_]*)|\*\*|\S")]
    private static partial Regex Token();

    private Formula Sum()
    {
        var sum = Product();
        while (Take("+", "-") is { } sign)
        {
            var (left, right) = (sum, Product());
            sum = sign == "+" ? x => left(x) + right(x) : x => left(x) - right(x);
        }

        return sum;
    }

    private Formula Product()
    {
        var product = Signed();
        while (Take("*", "/") is { } sign)
        {
            var (left, right) = (product, Signed());
            product = sign == "*" ? x => left(x) * right(x) : x => left(x) / right(x);
        }

        return product;
    }

    private Formula Signed()
    {
        if (++_depth > MaxDepth)
        {
            throw Error($"a formula may nest at most {MaxDepth} deep.");
        }

        var sign = Take("+", "-");
        var operand = sign is null ? Power() : Signed();
        _depth--;
        return sign == "-" ? x => -operand(x) : operand;
    }

    private Formula Power()
    {
        var atom = Atom();
        return Take("^", "**") is not null && Signed() is var exponent ? x => Math.Pow(atom(x), exponent(x)) : atom;
    }

    private Formula Atom()
    {
        if (Take("(") is not null)
        {
            return Closed(Sum());
        }

        if (Peek.Length > 0 && _tokens[_next].Groups["number"].Success)
        {
            var number = double.Parse(Peek, CultureInfo.InvariantCulture) is var parsed && double.IsFinite(parsed) ? parsed : throw Error("this number is too large.");
            _next++;
            return _ => number;
        }

        return !IsName(Peek) ? throw Error("a number, a name or ( must come here.") : _next + 1 < _tokens.Length && _tokens[_next + 1].Value == "(" ? Call() : Name();
    }

    private Formula Name()
    {
        var (name, index) = (Peek, Array.IndexOf(_names, Peek));
        if (index < 0 && name != "pi")
        {
            throw Error($"this name is not known. {Spelling.Hint(name, [.. _names, "pi"])}");
        }

        _next++;
        _used.Add(name);
        return index < 0 ? _ => Math.PI : x => x[index];
    }

    private Formula Call()
    {
        var (function, extreme) = (Functions.GetValueOrDefault(Peek), Extremes.GetValueOrDefault(Peek));
        if (function is null && extreme is null)
        {
            throw Error(Peek == "log" ? "write ln or log10, whichever is meant."
                : _names.Contains(Peek) ? "put * between this name and its bracket."
                : $"this function is not known. {Spelling.Hint(Peek, [.. Functions.Keys, .. Extremes.Keys])}");
        }

        _next += 2;
        var argument = Sum();
        while (extreme is not null && Take(",") is not null)
        {
            var (left, right) = (argument, Sum());
            argument = x => extreme(left(x), right(x));
        }

        return Closed(function is null ? argument : x => function(argument(x)));
    }

    private Formula Closed(Formula inner) => Take(")") is null ? throw Error("an operator or ) must come here.") : inner;

    private string? Take(params ReadOnlySpan<string> choices) => choices.Contains(Peek) ? _tokens[_next++].Value : null;

    private FormatException Error(string mend) => new($"{(Peek.Length == 0 ? "at the end" : $"at character {_tokens[_next].Index + 1}, \"{Peek}\"")}: {mend}");
}
