namespace Ricochet.Input;

/// <summary>Turns keys into a case, whether they come from a case file, a suite, options or a sweep.</summary>
internal static class CaseReader
{
    /// <summary>Room for a name that lists what --set changed, when a recorded case is run again.</summary>
    private const int LongestName = 2000;

    /// <summary>Lays changes over a case. A change also displaces the keys that it would contradict.</summary>
    public static KeyTable Override(this KeyTable keys, KeyTable changes) => new([
        .. keys.Entries.Where(old => !changes.Entries.Any(change => CaseKeys.Displaces(change.Key, old.Key))),
        .. changes.Entries]);

    /// <param name="name">Its name, unless the keys give one.</param>
    /// <param name="warn">Takes doubts about the input.</param>
    public static FilterCase From(KeyTable keys, string name, Action<string>? warn = null)
    {
        keys.RequireKnown(CaseKeys.Names);
        RequireConsistent(keys);
        CaseValues values = new(name, new(), new());
        try
        {
            // A table of branches needs the scales, and an SI form needs those and the number of branches.
            foreach (var (key, entry) in CaseKeys.All.OrderBy(key => key.Group != KeyGroup.Scales)
                .Select(key => (key, keys[key.Name]))
                .Concat(CaseKeys.All.Select(key => (key, keys[key.Si?.Name ?? ""]))))
            {
                values = entry is null ? values : With(values, key, entry, keys[key.Restates ?? ""], warn);
            }

            return new FilterCase(values.Name, new Filter(values.Filter), values.Solver);
        }
        catch (InputException error)
            when (keys.Entries.FirstOrDefault(entry => CaseKeys.Find(entry.Key)!.Name == error.Key) is { } entry)
        {
            // The model knows a dimensionless key; the reader knows where, and in which form, it was written.
            throw entry.Error(entry.Key == error.Key ? $"must be {error.Allowed}" : $"gives {error.Message}");
        }
    }

    private static CaseValues With(CaseValues values, CaseKey key, Entry entry, Entry? restated, Action<string>? warn)
    {
        var (device, count) = (values.Filter.Device, values.Filter.BranchTable?.Count ?? values.Filter.BranchCount);
        object value = entry.Key != key.Name ? key.Si!.ToPlain(entry.Number(), device!, count)
            : key.Type == typeof(double) ? entry.Number()
            : key.Type == typeof(int) ? entry.Whole((int)key.Range!.Least, (int)key.Range.Most)
            : key.Type.IsEnum ? Enum.ToObject(key.Type, Array.IndexOf(key.Words, entry.Word(key.Words)))
            : key.Type != typeof(string) ? BranchTableFile.Read(entry, device, warn)
            : entry.Text() is { Length: > 0 and <= LongestName } text && !text.Any(char.IsControl) ? text
            : throw entry.Error(
                $"must be one line of 1 to {LongestName} characters; in double quotes, \\ starts an escape");
        key.Require(value);
        CaseValues changed = key.Set(values, value);
        return restated is null || changed == values ? changed : throw entry.Error($"contradicts {restated}; keep one");
    }

    private static void RequireConsistent(KeyTable keys)
    {
        bool IsReplaced(CaseKey key) => key.Group == KeyGroup.EvenBranches && keys["branch_table"] is not null;
        Entry? inSi = null;
        foreach (Entry entry in keys.Entries)
        {
            CaseKey key = CaseKeys.Find(entry.Key)!;
            inSi ??= key.Group == KeyGroup.Scales || entry.Key != key.Name ? entry : null;
            string? rival = IsReplaced(key) ? "branch_table, which lists every branch"
                : entry.Key != key.Name ? keys[key.Name]?.ToString()
                : null;
            if (rival is not null)
            {
                throw entry.Error($"contradicts {rival}; keep one");
            }
        }

        string[] missing =
        [
            .. from key in CaseKeys.All
               where (key.Group == KeyGroup.Scales || key.Si is { IsOptional: false }) && !IsReplaced(key)
                   && (keys[key.Name] ?? keys[key.Si?.Name ?? ""]) is null
               orderby key.Si is not null
               select key.Si?.Name ?? key.Name,
        ];
        if (inSi is not null && missing is not [])
        {
            throw inSi.Error($"a device in SI units also needs {string.Join(", ", missing)}");
        }
    }
}
