using System.Numerics;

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

    /// <summary>The file that a path leads to. Swapping with a link would replace the link.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
    }

    /// <summary>
    /// Deletes what killed writers of a file have left. The caller must have its <see cref="FileLock"/>.
    /// </summary>
    public static void Sweep(string path)
    {
        string target = Target(path);
        try
        {
            string[] left = Directory.GetFiles(Path.GetDirectoryName(target)!, $"{TemporaryPrefix(target)}*.tmp");
            Array.ForEach(left, File.Delete);
        }
        catch (Exception cause) when (FileSwap.IsFileFault(cause))
        {
            Session.Verbose($"Temporary files beside '{target}' could not be deleted: {cause.Message}");
        }
    }

    /// <summary>It is of a fixed length, and so fits however long the target's name is.</summary>
    private static string TemporaryPrefix(string target) =>
        $".{Path.GetFileName(target).Aggregate(0u, (hash, letter) => BitOperations.Crc32C(hash, letter)):x8}-";

    private static void WriteBeside(string path, bool overwrite, Action<Stream> write, FileSwap swap)
    {
        // The same folder is on the same volume or share.
        string target = Target(path);
        string temporary = Path.Combine(
            Path.GetDirectoryName(target)!,
            $"{TemporaryPrefix(target)}{Guid.NewGuid():N}.tmp"
        );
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
            Owners.Copy(target, stream.SafeFileHandle);
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
    }
}
