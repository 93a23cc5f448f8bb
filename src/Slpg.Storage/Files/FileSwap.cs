namespace Slpg.Storage.Files;

/// <summary>
/// Puts a finished file in its target's place. The virtual members are all that differs between file systems, so that
/// a test on any of them can act as Windows does.
/// </summary>
internal class FileSwap
{
    /// <summary>
    /// On Windows a reader, a virus scanner or an indexer blocks the swap while it has either file open, which is
    /// usually for a moment. These pauses, in milliseconds, add up to under a second.
    /// </summary>
    private static readonly int[] Pauses = [10, 20, 50, 100, 200, 400];

    /// <summary>Where to keep the file that is replaced, if anywhere.</summary>
    public string? Backup { get; init; }

    /// <summary>Unix asks only for the right to change the folder.</summary>
    protected virtual bool ReadOnlyBlocksReplacing => OperatingSystem.IsWindows();

    public static bool IsFileFault(Exception cause) => cause is IOException or UnauthorizedAccessException;

    public void Put(string finished, string target, bool overwrite)
    {
        foreach (int pause in Pauses)
        {
            try
            {
                PutOnce(finished, target, overwrite);
                return;
            }
            catch (Exception cause) when (IsFileFault(cause) && (overwrite || !File.Exists(target)))
            {
                Pause(pause);
            }
        }

        PutOnce(finished, target, overwrite);
    }

    /// <summary>
    /// Unlike a move, this keeps the target's access list on Windows. A share that cannot carry the list over still
    /// gets the file.
    /// </summary>
    protected virtual void Replace(string finished, string target) =>
        File.Replace(finished, target, Backup, ignoreMetadataErrors: true);

    protected virtual void Move(string finished, string target) => File.Move(finished, target);

    protected virtual void Pause(int milliseconds) => Thread.Sleep(milliseconds);

    private void PutOnce(string finished, string target, bool overwrite)
    {
        if (!overwrite || !File.Exists(target))
        {
            Move(finished, target);
        }
        else if (ReadOnlyBlocksReplacing && new FileInfo(target).IsReadOnly)
        {
            ReplaceReadOnly(finished, target);
        }
        else
        {
            Replace(finished, target);
        }
    }

    /// <summary>The target is read-only again afterwards, whether it was replaced or not.</summary>
    private void ReplaceReadOnly(string finished, string target)
    {
        File.SetAttributes(target, File.GetAttributes(target) & ~FileAttributes.ReadOnly);
        try
        {
            Replace(finished, target);
        }
        finally
        {
            if (File.Exists(target))
            {
                File.SetAttributes(target, File.GetAttributes(target) | FileAttributes.ReadOnly);
            }
        }
    }
}
