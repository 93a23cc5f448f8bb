using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Slpg.Storage.Files;

/// <summary>Keeps a file its owner's when root replaces it on Linux. .NET has no call for a file's owner.</summary>
internal static class Owners
{
    // From statx(2), whose record is laid out alike on every processor. The places count 32-bit words.
    private const int CurrentFolder = -100;
    private const uint UserAndGroup = 0x18;
    private const int RecordWords = 64;
    private const int UserPlace = 5;
    private const int GroupPlace = 6;

    /// <summary>A file system without owners refuses, and the file is written all the same.</summary>
    public static void Copy(string from, SafeFileHandle to)
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
        {
            return;
        }

        try
        {
            uint[] record = new uint[RecordWords];
            if (Status(CurrentFolder, Encoding.UTF8.GetBytes(from + '\0'), 0, UserAndGroup, record) == 0)
            {
                _ = ChangeOwner((int)to.DangerousGetHandle(), record[UserPlace], record[GroupPlace]);
            }
        }
        catch (Exception cause) when (cause is EntryPointNotFoundException or DllNotFoundException)
        {
            Session.Verbose($"This C library cannot tell who owns '{from}', so root now does.");
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Status(int folder, byte[] path, int flags, uint wanted, [Out] uint[] record);

    [DllImport("libc", EntryPoint = "fchown")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int ChangeOwner(int descriptor, uint user, uint group);
}
