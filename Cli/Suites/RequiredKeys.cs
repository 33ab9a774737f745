namespace Ricochet.Cli;

/// <summary>Every key of a case is optional, but the tables of a suite have keys that must be there.</summary>
internal static class RequiredKeys
{
    public static Entry Required(this Entry table, string key) =>
        table.Table()[key] ?? throw table.Error($"needs the key {key}");
}
