namespace Slpg.Data.Storage;

/// <summary>Writes beside the target and then renames, so that a reader sees the old file or the new one, and a failure loses nothing.</summary>
internal static class AtomicFile
{
    public static void Write(string path, bool overwrite, Action<Stream> write)
    {
        // Renaming over a link would replace the link, not the file that it names.
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Session.ThrowIfCancelled();
            File.Move(temporary, target, overwrite);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            string reason = cause.Message.Replace(temporary, target, StringComparison.Ordinal).TrimEnd('.');
            throw new SlpgException(
                "CannotWrite",
                $"'{path}' could not be written, and is unchanged ({reason}). Close any program that has it open, or choose another -Path.",
                cause
            );
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
