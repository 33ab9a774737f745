using System.Globalization;

namespace Ricochet.Input;

/// <summary>Numbers as people write them, with a decimal point or a decimal comma, whatever the locale.</summary>
internal static class Numeral
{
    public static bool TryParse(string text, out double value) =>
        double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static string Plain(string text) => TextFile.Plain(text).Replace(',', '.');

    /// <summary>Whether the mark could as well separate thousands, as in 1,250 but not in 0,250 or 1,25.</summary>
    public static bool CouldGroupThousands(string text, char mark)
    {
        ReadOnlySpan<char> digits = text.AsSpan().TrimStart("+-\u2212");
        int at = digits.IndexOf(mark);
        return at is >= 1 and <= 3 && digits.Length == at + 4 && digits[0] != '0'
            && !digits[..at].ContainsAnyExceptInRange('0', '9')
            && !digits[(at + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The complaint about a number for which <see cref="CouldGroupThousands"/> holds.</summary>
    public static string Ambiguity(string text) =>
        $"is ambiguous; write {text.Replace(",", "").Replace(".", "")} or {text.Replace(',', '.')}0";
}
