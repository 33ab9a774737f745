using System.Globalization;

namespace Ricochet.Reports;

/// <summary>An entry of a table: the text that a reader sees and, for a number, the value that CSV keeps.</summary>
internal readonly record struct Cell(string Text, double? Value = null, Tone Tone = Tone.Plain)
{
    /// <summary>What CSV keeps in place of a text that is meant for people.</summary>
    public string? Name { get; init; }

    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(int count) => Number(count, "0");

    public static implicit operator Cell(double? value) => Number(value);

    /// <summary>A number in a .NET format, or an empty cell for null. Exponents are shortened: 1e-5.</summary>
    public static Cell Number(double? value, string format = "G6") => value is { } number
        ? new(number.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e')
            .Replace("e-0", "e-", StringComparison.Ordinal), number)
        : new("");

    /// <summary>An error or an uncertainty, to two figures.</summary>
    public static Cell Small(double? value) => Number(value, value == 0 ? "0" : "0.0e0");

    /// <summary>A fraction, shown as a percentage with two or more figures. CSV keeps the fraction.</summary>
    public static Cell Percent(double? fraction, bool signed = false)
    {
        if (fraction is not { } value)
        {
            return new("");
        }

        string format = Math.Abs(value) is >= 1e-3 or 0 ? "F2" : "G2";
        return new($"{(signed && value > 0 ? "+" : "")}{Number(100 * value, format).Text} %", value);
    }

    /// <summary>A value down to the second figure of its uncertainty, or to six figures if it has none.</summary>
    public static Cell Rounded(Estimate? estimate) => Number(estimate?.Value, FormatFor(estimate?.Uncertainty));

    /// <summary>The same, with its uncertainty.</summary>
    public static Cell Measured(Estimate? estimate, double factor = 1, string unit = "")
    {
        if (factor * estimate is not { Uncertainty: var bar } shown)
        {
            return new("");
        }

        string text = bar > 0 ? $"{Rounded(shown)} ± {Number(bar, FormatFor(bar))}" : $"{Number(shown.Value, "G4")}";
        return new(text + unit, estimate?.Value);
    }

    /// <summary>A share with its uncertainty, as a percentage.</summary>
    public static Cell Share(Estimate? share) => Measured(share, 100, " %");

    public override string ToString() => Text;

    private static string FormatFor(double? bar) =>
        bar > 0 ? $"F{Math.Clamp(1 - (int)Math.Floor(Math.Log10(bar.Value)), 0, 15)}" : "G6";
}
