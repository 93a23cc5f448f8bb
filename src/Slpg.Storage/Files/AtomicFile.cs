namespace Slpg.Storage.Files;

/// <summary>
/// Writes beside the target and then swaps, so that a reader sees the old file or the new one, and a failure loses
/// nothing. A pipe or a device has no old content to keep, and is written into.
/// </summary>
internal static class AtomicFile
{
    /// <param name="overwrite">Whether to replace an existing file, even a read-only one.</param>
    /// <param name="swap">The file system's part, which tests replace.</param>
    public static void Write(string path, bool overwrite, Action<Stream> write, FileSwap? swap = null)
    {
        try
        {
            using Stream? device = overwrite ? Devices.TryOpen(path) : null;
            if (device is null)
            {
                WriteBeside(path, overwrite, write, swap ?? new FileSwap());
            }
            else
            {
                write(device);
            }
        }
        catch (Exception cause) when (FileSwap.IsFileFault(cause))
        {
            throw new SlpgException(
                "CannotWrite",
                $"'{path}' could not be written ({cause.Message.TrimEnd('.')}). "
                    + $"Check its permissions and that its reader stays to the end, or choose another {Setting.Path}.",
                cause
            );
        }
    }

    private static void WriteBeside(string path, bool overwrite, Action<Stream> write, FileSwap swap)
    {
        // Swapping with a link would replace the link, not the file that it names.
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;

        // The same folder is on the same volume or share, and a name of fixed length fits however long the target's is.
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
        bool existed = File.Exists(target);
        bool isOnlyCopy = false;
        try
        {
            WriteToDisk(temporary, target, write);
            Session.ThrowIfCancelled();
            try
            {
                swap.Put(temporary, target, overwrite);
            }
            finally
            {
                // Windows can remove the old file and then fail to rename the new one.
                isOnlyCopy = existed && !File.Exists(target);
            }
        }
        catch (Exception cause) when (FileSwap.IsFileFault(cause))
        {
            string state = isOnlyCopy ? $"its new content is in '{temporary}'" : "is unchanged";
            string reason = cause.Message.Replace(temporary, target, StringComparison.Ordinal).TrimEnd('.');
            throw new SlpgException(
                "CannotWrite",
                $"'{path}' could not be written, and {state} ({reason}). "
                    + $"Close any program that has it open, or choose another {Setting.Path}.",
                cause
            );
        }
        finally
        {
            if (!isOnlyCopy && File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static void WriteToDisk(string temporary, string target, Action<Stream> write)
    {
        using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    }
}
