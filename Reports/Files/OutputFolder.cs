using System.Text;

namespace Ricochet.Reports;

/// <summary>
/// The folder that results go to. A file there is replaced only if the ledger shows that the tool wrote those very
/// bytes under that name, so a user's own file, or a result that they have edited, is safe.
/// </summary>
internal sealed class OutputFolder(string root, Action<string>? warn = null)
{
    private const int LongestWaitMilliseconds = 120_000;

    private bool _hasWarned;

    public string Root { get; } = root;

    /// <summary>The hidden folder for the tool's own records.</summary>
    public string Records => Path.Combine(Root, ".ricochet");

    private string LedgerPath => Path.Combine(Records, "ledger");

    public string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>Refuses now, before any long work, if these files could not be written afterwards.</summary>
    public void RequireWritable(params IEnumerable<string> relativePaths)
    {
        using FileStream turn = TakeTurn();
        Ledger ledger = Ledger.Read(LedgerPath);
        foreach (string path in relativePaths)
        {
            RequireReplaceable(path, ledger, null);
        }
    }

    /// <summary>
    /// Checks every name, then writes every file aside, and only then moves them into place: a refusal or a full
    /// disk changes nothing. The ledger goes first and lists both the old bytes and the new, so that a kill between
    /// two moves leaves each file whole and still known as the tool's.
    /// </summary>
    public void Write(params IEnumerable<Artifact> artifacts)
    {
        Artifact[] files = [.. artifacts];
        using FileStream turn = TakeTurn();
        Ledger ledger = Ledger.Read(LedgerPath);
        foreach (Artifact file in files)
        {
            string next = Fingerprint.Of(file.Content);
            ledger.Record(file.RelativePath, RequireReplaceable(file.RelativePath, ledger, next) ?? next, next);
        }

        // Numbered drafts overwrite those that a killed run left behind.
        string drafts = Directory.CreateDirectory(Path.Combine(Records, "drafts")).FullName;
        (string Path, byte[] Content)[] moves =
        [
            (LedgerPath, Encoding.UTF8.GetBytes(ledger.ToString())),
            .. files.Select(file => (PathOf(file.RelativePath), file.Content)),
        ];
        try
        {
            for (int i = 0; i < moves.Length; i++)
            {
                try
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(moves[i].Path)!);
                    File.WriteAllBytes(Path.Combine(drafts, $"{i}"), moves[i].Content);
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    throw AtomicFile.Failure(Root, error);
                }
            }

            for (int i = 0; i < moves.Length; i++)
            {
                File.Move(Path.Combine(drafts, $"{i}"), moves[i].Path, overwrite: true);
            }
        }
        finally
        {
            Directory.Delete(drafts, recursive: true);
        }
    }

    /// <summary>The fingerprint of the file that is there now, if any.</summary>
    private string? RequireReplaceable(string relativePath, Ledger ledger, string? next)
    {
        if (Path.IsPathRooted(relativePath) || relativePath.Split('/', '\\').Contains(".."))
        {
            throw new ArgumentException($"{relativePath} is not within the output folder", nameof(relativePath));
        }

        FileInfo file = new(PathOf(relativePath));
        if (!Path.Exists(file.FullName))
        {
            return null;
        }

        string? present = file is { Exists: true, LinkTarget: null }
            ? Fingerprint.Of(File.ReadAllBytes(file.FullName))
            : null;
        return present is not null && (present == next || ledger.Lists(relativePath, present))
            ? present
            : throw new InputException(
                $"{PathOf(relativePath)}: was not written by ricochet, or has been changed since; "
                + "move it, or choose another --out");
    }

    /// <summary>Commands that share the folder write in turn.</summary>
    private FileStream TakeTurn()
    {
        for (long deadline = Environment.TickCount64 + LongestWaitMilliseconds; ; Thread.Sleep(20))
        {
            try
            {
                Directory.CreateDirectory(Records);
                if (TryTakeTurn(Path.Combine(Records, "lock")) is { } turn)
                {
                    return turn;
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"--out {Root}: cannot write to that folder: {error.Message}");
            }

            if (Environment.TickCount64 > deadline)
            {
                throw new InputException($"--out {Root}: another command has been writing there for two minutes");
            }
        }
    }

    /// <summary>
    /// The system frees the lock of a killed command. Where the file system has no locks the runtime grants every one,
    /// even twice over; the turn is then a file that only one command can create, and that lapses if it is left behind.
    /// </summary>
    private FileStream? TryTakeTurn(string path)
    {
        FileStream? turn = Open(path, FileMode.OpenOrCreate);
        using FileStream? again = turn is null ? null : Open(path, FileMode.OpenOrCreate);
        if (again is null)
        {
            return turn;
        }

        turn!.Dispose();
        string marker = $"{path}-marker";
        if (!Interlocked.Exchange(ref _hasWarned, true))
        {
            warn?.Invoke($"{Root}: its file system has no locks, so commands take turns by creating {marker}");
        }

        if (new FileInfo(marker) is { Exists: true } left
            && (DateTime.UtcNow - left.LastWriteTimeUtc).TotalMilliseconds > LongestWaitMilliseconds / 2)
        {
            left.Delete();
        }

        return Open(marker, FileMode.CreateNew, FileOptions.DeleteOnClose);
    }

    /// <summary>Null for EWOULDBLOCK on Linux or macOS, a sharing violation on Windows, or an existing file.</summary>
    private static FileStream? Open(string path, FileMode mode, FileOptions options = FileOptions.None)
    {
        try
        {
            return new FileStream(path, mode, FileAccess.Write, FileShare.None, bufferSize: 0, options);
        }
        catch (IOException error) when ((error.HResult & 0xFFFF) is 11 or 35 or 32 or 17 or 80)
        {
            return null;
        }
    }
}
