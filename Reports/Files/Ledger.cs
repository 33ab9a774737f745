namespace Ricochet.Reports;

/// <summary>What the tool has written to a folder: for each path, the fingerprints of its last two contents.</summary>
internal sealed class Ledger
{
    private const string Format = "ricochet ledger 1";

    private readonly Dictionary<string, string[]> _lines = [];

    public static Ledger Read(string path)
    {
        Ledger ledger = new();
        string[] text = File.Exists(path) ? File.ReadAllLines(path) : [];
        if (text is [not Format, ..])
        {
            throw new InputException($"{path}: is damaged, or from a newer ricochet; choose another --out");
        }

        foreach (string line in text.Skip(1))
        {
            if (line.Split(' ', 3) is [var before, var after, var name])
            {
                ledger.Record(name, before, after);
            }
        }

        return ledger;
    }

    public bool Lists(string path, string fingerprint) =>
        _lines.TryGetValue(path, out string[]? line) && (line[0] == fingerprint || line[1] == fingerprint);

    public void Record(string path, string before, string after) => _lines[path] = [before, after, path];

    public override string ToString() =>
        string.Concat(_lines.Values.Select(line => string.Join(' ', line) + "\n").Prepend(Format + "\n"));
}
