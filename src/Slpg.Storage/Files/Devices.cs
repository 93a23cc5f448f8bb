using Slpg.Data.Sources;

namespace Slpg.Storage.Files;

/// <summary>Recognises and opens the targets that must never be replaced: pipes, devices and standard output.</summary>
internal static class Devices
{
    /// <summary>Linux gives up on a chain of links at this length, which is how a loop ends.</summary>
    private const int MostLinks = 40;

    private static readonly string[] DescriptorFolders = ["/dev/fd/", "/proc/self/fd/"];

    /// <summary>A stream into the target, or null if it is an ordinary file or does not exist.</summary>
    public static Stream? TryOpen(string path)
    {
        Stream? device = OperatingSystem.IsWindows() ? TryOpenOnWindows(path) : TryOpenOnUnix(path);
        return device is null ? null : new InterruptibleStream(device);
    }

    /// <summary>True for \\.\NUL and \\.\pipe\name, but not for a file on a drive, a volume or a share.</summary>
    public static bool IsWindowsDevice(string fullPath)
    {
        if (fullPath is not ['\\', '\\', '.' or '?', '\\', .. string name])
        {
            return false;
        }

        return !name.Contains('\\') || name.StartsWith(@"pipe\", StringComparison.OrdinalIgnoreCase);
    }

    private static FileStream? TryOpenOnWindows(string path) =>
        IsWindowsDevice(Path.GetFullPath(path)) ? OpenForWriting(path) : null;

    private static Stream? TryOpenOnUnix(string path)
    {
        var file = new FileInfo(path);
        for (int links = 0; links < MostLinks; links++)
        {
            if (TryOpenDescriptor(file.FullName) is { } descriptor)
            {
                return descriptor;
            }

            if (file.LinkTarget is null)
            {
                break;
            }

            file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: false)!;
        }

        // .NET does not tell a file's type, but only an ordinary file has a length.
        return file is { Exists: true, Length: 0 } ? TryOpenEmpty(file) : null;
    }

    /// <summary>An open descriptor may lead to an ordinary file, whose earlier output must stay.</summary>
    private static Stream? TryOpenDescriptor(string path)
    {
        string? folder = Array.Find(DescriptorFolders, prefix => path.StartsWith(prefix, StringComparison.Ordinal));
        return folder is null ? null : OpenDescriptor(path, path[folder.Length..]);
    }

    private static Stream OpenDescriptor(string path, string number) =>
        number switch
        {
            "1" => Console.OpenStandardOutput(),
            "2" => Console.OpenStandardError(),
            _ => AtEnd(OpenForWriting(path)),
        };

    private static FileStream AtEnd(FileStream stream)
    {
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        return stream;
    }

    private static FileStream? TryOpenEmpty(FileInfo file)
    {
        FileStream stream = OpenEvenIfReadOnly(file);
        if (!IsOrdinary(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static FileStream OpenEvenIfReadOnly(FileInfo file)
    {
        if (OperatingSystem.IsWindows() || !file.IsReadOnly)
        {
            return OpenForWriting(file.FullName);
        }

        UnixFileMode mode = file.UnixFileMode;
        file.UnixFileMode = mode | UnixFileMode.UserWrite;
        try
        {
            return OpenForWriting(file.FullName);
        }
        finally
        {
            file.UnixFileMode = mode;
        }
    }

    /// <summary>A pipe cannot seek, and a device that can, such as /dev/null, cannot be given a length.</summary>
    private static bool IsOrdinary(FileStream stream)
    {
        if (!stream.CanSeek || Path.GetDirectoryName(stream.Name) == "/dev")
        {
            return false;
        }

        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Opening a pipe waits for its reader.</summary>
    private static FileStream OpenForWriting(string path) =>
        Interruptibly(() => new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));

    /// <summary>A blocked system call cannot be cancelled, so it runs on a thread that can be left behind.</summary>
    private static T Interruptibly<T>(Func<T> call) =>
        Task.Run(call).WaitAsync(Session.Current.Cancellation).GetAwaiter().GetResult();

    /// <summary>Writes to a pipe whose reader may stall.</summary>
    private sealed class InterruptibleStream(Stream device) : ForwardStream
    {
        public override bool CanRead => false;

        public override bool CanWrite => true;

        public override int Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            // A write that is left behind outlives the caller's buffer.
            byte[] copy = buffer.ToArray();
            Interruptibly(() =>
            {
                device.Write(copy);
                return copy.Length;
            });
        }

        protected override void Dispose(bool disposing)
        {
            device.Dispose();
            base.Dispose(disposing);
        }
    }
}
