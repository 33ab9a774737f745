using System.Text;

namespace Ricochet.Reports;

/// <summary>Any text as LaTeX that compiles with no package, under pdfLaTeX as under XeLaTeX and LuaLaTeX.</summary>
internal static class Latex
{
    private const string Greek = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private const string GreekNames = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
        + "varsigma sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

    /// <summary>Letters that pdfLaTeX has only in the T1 encoding, which is not its default.</summary>
    private const string InT1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ‚„‹›";

    /// <summary>Letters up to U+017F that it does not have at all.</summary>
    private const string Lacking = "ĦħĸĿŀŉŦŧſ";

    /// <summary>Characters beyond U+017F that it has.</summary>
    private const string AlsoKnown = "ȘșȚț–—‘’“”†‡•…‰€™";

    private static readonly Dictionary<char, string> Letters = new(
        Greek.Zip(GreekNames.Split(' '), (letter, name) => KeyValuePair.Create(letter, $@"\{name}"))
            .Concat("οΑΒΕΖΗΙΚΜΝΟΡΤΧ".Zip("oABEZHIKMNOPTX", (letter, twin) => KeyValuePair.Create(letter, $"{twin}"))));

    private static readonly Dictionary<char, string> Symbols = new(
        Letters.Select(letter => KeyValuePair.Create(letter.Key, $"${letter.Value}$"))
            .Concat(Accented("acute", "άέήίόύώΆΈΉΊΌΎΏΐΰ", "αεηιουωΑΕΗΙΟΥΩιυ")).Concat(Accented("ddot", "ϊϋΪΫ", "ιυΙΥ")))
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",
        ['`'] = @"\textasciigrave{}",
        ['"'] = @"\texttt{\char34}",
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['±'] = @"$\pm$",
        ['≤'] = @"$\le$",
        ['≥'] = @"$\ge$",
        ['≈'] = @"$\approx$",
        ['×'] = @"$\times$",
        ['−'] = "$-$",
        ['√'] = @"$\surd$",
        ['∞'] = @"$\infty$",
        ['°'] = @"$^\circ$",
        ['\u202F'] = @"\,",
    };

    public static string Of(string text) =>
        string.Concat(Escape.Line(text).EnumerateRunes().Select(Of)).Replace("--", "-{}-{}");

    /// <summary>Only the Unicode engines define \Umathchar. The others print a missing letter by its code.</summary>
    private static string Of(Rune rune)
    {
        char c = rune.IsBmp ? (char)rune.Value : char.MaxValue;
        string Either(string otherwise) => $@"{{\ifdefined\Umathchar{{}}{rune}\else{otherwise}\fi}}";
        return "#$%&_{}".Contains(c) ? $@"\{c}"
            : Symbols.TryGetValue(c, out string? symbol) ? symbol
            : InT1.Contains(c) ? Either($@"\fontencoding{{T1}}\selectfont {c}")
            : (c < 0x180 && !Lacking.Contains(c)) || AlsoKnown.Contains(c) ? $"{c}"
            : Either($"{{[U+{rune.Value:X4}]}}");
    }

    private static IEnumerable<KeyValuePair<char, string>> Accented(string accent, string letters, string bare) =>
        letters.Zip(bare, (letter, plain) => KeyValuePair.Create(letter, $@"$\{accent}{{{Letters[plain]}}}$"));
}
