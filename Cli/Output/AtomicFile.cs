namespace Ricochet.Cli;

/// <summary>
/// Writes one file so that it is whole or unchanged, whenever the run stops and however full the disk.
/// </summary>
internal static class AtomicFile
{
    /// <param name="path">The file; its folder is made if need be.</param>
    /// <param name="content">All its bytes.</param>
    /// <param name="replace">True only if the caller knows that any file there is the tool's own.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, bool replace)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".ricochet-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (FileStream file = new(draft, FileMode.CreateNew))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, replace);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
