using System.Text.RegularExpressions;

namespace Ricochet.Reports;

/// <summary>A stretch of a label that is set in one way.</summary>
/// <param name="Level">-1 for a subscript, 1 for a superscript, and otherwise 0.</param>
internal sealed partial record TextRun(string Text, int Level = 0, bool IsItalic = false)
{
    public double Scale => Level == 0 ? 1 : 0.7;

    /// <summary>How far it is below the baseline, in the label's font size.</summary>
    public double Drop => Level switch { < 0 => 0.22, > 0 => -0.38, _ => 0 };

    /// <summary>
    /// Reads _{subscripts} and ^{superscripts}. A letter that stands alone is a variable, and so are St and Re, unless
    /// it is in brackets, as a unit or a panel's letter is, or is an English word.
    /// </summary>
    public static IEnumerable<TextRun> Of(string label) =>
        Marked().Split(label).Select((text, i) => i % 2 == 0 || text[0] == '(' ? new TextRun(text)
            : text is [var mark and ('_' or '^'), '{', .. var script, '}'] ? new(script, mark == '_' ? -1 : 1)
            : new(text, IsItalic: true)).Where(run => run.Text != "");

    [GeneratedRegex(@"([_^]\{[^}]*\}|\([^)]*\)|(?<![\p{L}\d'_.])(?:St|Re|[b-ln-zB-HJ-Zα-λν-ω])(?![\p{L}\d.]|_\p{L}))")]
    private static partial Regex Marked();
}
