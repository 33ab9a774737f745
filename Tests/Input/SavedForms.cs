using System.Text;
using CsCheck;

namespace Ricochet.Tests;

/// <summary>The ways in which editors and spreadsheets save the same content.</summary>
internal static class SavedForms
{
    private static readonly Gen<Encoding> Encodings = Gen.OneOf<Encoding>(
        Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1);

    /// <summary>Turns lines into a file's bytes, in any encoding, letter case and line ending.</summary>
    public static Gen<Func<IEnumerable<string>, byte[]>> Text { get; } = Gen.Select(
        Encodings, Gen.Bool, Gen.OneOf("\n", "\r\n", "\r", "\n\n", "  \r\n"), Gen.Bool,
        (encoding, marked, lineEnd, capitals) => (Func<IEnumerable<string>, byte[]>)(lines =>
        {
            string text = string.Join(lineEnd, lines);
            byte[] mark = marked || encoding == Encoding.UTF32 ? encoding.GetPreamble() : [];
            return [.. mark, .. encoding.GetBytes(capitals ? text.ToUpperInvariant() : text)];
        }));

    /// <summary>
    /// Turns a header and rows of cells into a file's bytes, in any dialect of CSV and any form of text.
    /// </summary>
    public static Gen<Func<string[][], byte[]>> Table { get; } = Gen.Select(
        Text, Gen.OneOf(",", ";", "\t", " ", " , "), Gen.OneOf("{0}", "\"{0}\"", " {0} "), Gen.Bool,
        Gen.OneOf("", "Mesures de l'été", "Filter 7, x and y; second try", "# position, x, y"),
        (save, separator, cellForm, blankRow, title) => (Func<string[][], byte[]>)(rows =>
        {
            string Line(IEnumerable<string> cells) => string.Join(separator, cells.Select(cell =>
                cellForm.Replace("{0}", separator == ";" ? cell.Replace('.', ',') : cell, StringComparison.Ordinal)));
            return save([title, .. rows.Select(Line), blankRow ? Line(rows[0].Select(_ => "")) : ""]);
        }));

    /// <summary>
    /// A good file after a few random cuts and insertions, or bytes that never were a file of its kind.
    /// </summary>
    public static Gen<byte[]> Damaged(string good) => Gen.Frequency(
        (1, Gen.Byte.Array[0, 60]),
        (9, Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 6], Fragments).Array[1, 4].Select(edits =>
            Encoding.UTF8.GetBytes(edits.Aggregate(good, (text, edit) =>
            {
                int at = edit.Item1 % (text.Length + 1);
                return text[..at] + edit.Item3 + text[Math.Min(text.Length, at + edit.Item2)..];
            })))));

    private static Gen<string> Fragments => Gen.OneOf(
        Gen.Char["\"'[]{}=,;.#%\\\n\t -+_:()@e0"].Select(letter => $"{letter}"), Gen.String[0, 3],
        Gen.OneOf(
            "nan", "inf", "1e999", "1e-320", "-0", "99999999999999999999", "[[a]]\n", "\"\"\"", "1979-05-27", "true"));

    /// <summary>
    /// Checks a property on a fixed sequence of values. CsCheck's own seed fixes only the first of its samples.
    /// </summary>
    public static void ForAll<T>(Gen<T> values, int count, Action<T> property)
    {
        PCG random = new(stream: 1, seed: 2511);
        for (int i = 0; i < count; i++)
        {
            property(values.Generate(random, null, out _));
        }
    }
}
