using System.Diagnostics;
using Slpg.Storage.Files;

namespace Slpg.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly string target;

    public AtomicFileTests()
    {
        target = Path.Combine(folder.FullName, "model.json");
        File.WriteAllText(target, "old");
    }

    public void Dispose()
    {
        foreach (FileInfo file in folder.GetFiles().Where(file => file.LinkTarget is null))
        {
            file.IsReadOnly = false;
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        static void FillTheDisk(Stream stream)
        {
            stream.WriteByte(1);
            throw new IOException("The disk is full.");
        }

        Assert.Throws<SlpgException>(() => AtomicFile.Write(target, overwrite: true, FillTheDisk));
        AssertOnlyFileHolds("old");
    }

    [Fact]
    public void A_reader_that_lets_go_soon_is_waited_for()
    {
        Write(target, new LikeWindows { Refusals = 3 });
        AssertOnlyFileHolds("new");
    }

    [Fact]
    public void A_reader_that_holds_on_is_reported_within_a_second()
    {
        var windows = new LikeWindows { Refusals = int.MaxValue };
        Refused("CannotWrite", () => Write(target, windows), "is unchanged", "Close any program");
        Assert.InRange(windows.Waited, 500, 1000);
        AssertOnlyFileHolds("old");
    }

    [Theory, InlineData(0, "new"), InlineData(int.MaxValue, "old")]
    public void A_read_only_file_stays_read_only_whether_or_not_it_is_replaced(int refusals, string content)
    {
        File.SetAttributes(target, FileAttributes.ReadOnly);
        Record.Exception(() => Write(target, new LikeWindows { Refusals = refusals }));

        AssertOnlyFileHolds(content);
        Assert.True(new FileInfo(target).IsReadOnly);
    }

    [Fact]
    public void A_swap_that_fails_half_way_is_finished()
    {
        Write(target, new LikeWindows { Refusals = 1, RemovesTargetFirst = true });
        AssertOnlyFileHolds("new");
    }

    [Fact]
    public void A_swap_that_cannot_be_finished_keeps_the_new_content_and_says_where()
    {
        var windows = new LikeWindows { Refusals = int.MaxValue, RemovesTargetFirst = true };
        SlpgException error = Refused("CannotWrite", () => Write(target, windows));

        AssertOnlyFileHolds("new");
        Assert.Contains(folder.GetFiles()[0].Name, error.Message);
    }

    [Fact]
    public void A_file_that_appears_meanwhile_is_not_overwritten_unasked()
    {
        Assert.Throws<SlpgException>(() => AtomicFile.Write(target, overwrite: false, stream => stream.WriteByte(1)));
        AssertOnlyFileHolds("old");
    }

    [Fact]
    public void An_empty_file_is_replaced_in_one_step_too()
    {
        File.WriteAllText(target, "");
        AtomicFile.Write(target, overwrite: true, stream =>
        {
            stream.Write("new"u8);
            stream.Flush();
            Assert.Equal(0, new FileInfo(target).Length);
        });
        AssertOnlyFileHolds("new");
    }

    [Fact]
    public void A_long_name_in_a_long_path_is_written()
    {
        string deep = folder.CreateSubdirectory(Path.Combine(new string('a', 200), new string('b', 200))).FullName;
        Assert.Equal("new", File.ReadAllText(Write(Path.Combine(deep, new string('c', 250)))));
    }

    [Theory]
    [InlineData(@"\\.\NUL", true)]
    [InlineData(@"\\.\pipe\models", true)]
    [InlineData(@"\\?\C:\long\model.json", false)]
    [InlineData(@"\\?\UNC\server\share\model.json", false)]
    [InlineData(@"\\server\pipe\model.json", false)]
    [InlineData(@"C:\model.json", false)]
    public void Windows_devices_are_told_from_shares_and_long_paths(string path, bool isDevice) =>
        Assert.Equal(isDevice, Devices.IsWindowsDevice(path));

    [UnixFact]
    public void A_link_stays_and_its_file_is_replaced()
    {
        string link = File.CreateSymbolicLink(Path.Combine(folder.FullName, "link"), "model.json").FullName;
        Write(link);

        Assert.Equal("model.json", new FileInfo(link).LinkTarget);
        Assert.Equal("new", File.ReadAllText(target));
    }

    [UnixFact]
    public async Task A_pipe_is_written_into_and_stays_a_pipe()
    {
        string pipe = NewPipe();
        Task<string> reader = Task.Run(() => File.ReadAllText(pipe));
        Write(pipe);

        Assert.Equal("new", await reader.WaitAsync(TimeSpan.FromSeconds(30)));
        Assert.Equal(0, new FileInfo(pipe).Length);
    }

    [UnixFact]
    public void Waiting_for_the_reader_of_a_pipe_can_be_cancelled()
    {
        string pipe = NewPipe();
        using var soon = new CancellationTokenSource(millisecondsDelay: 20);
        using (new Session { Cancellation = soon.Token }.Enter())
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Write(pipe));
        }

        // This frees the thread that was left waiting.
        File.Open(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
    }

    [UnixFact]
    public void An_open_descriptor_keeps_its_earlier_output()
    {
        using (FileStream log = File.Open(target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
        {
            Write($"/dev/fd/{log.SafeFileHandle.DangerousGetHandle()}");
        }

        AssertOnlyFileHolds("oldnew");
    }

    private static string Write(string path, FileSwap swap = null)
    {
        AtomicFile.Write(path, overwrite: true, stream => stream.Write("new"u8), swap);
        return path;
    }

    private string NewPipe()
    {
        string pipe = Path.Combine(folder.FullName, "pipe");
        using Process process = Process.Start("mkfifo", [pipe]);
        process.WaitForExit();
        return pipe;
    }

    private void AssertOnlyFileHolds(string content) =>
        Assert.Equal(content, File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));

    /// <summary>Fails in the ways that Microsoft documents for ReplaceFile.</summary>
    private sealed class LikeWindows : FileSwap
    {
        public int Refusals { get; set; }

        public bool RemovesTargetFirst { get; init; }

        public int Waited { get; private set; }

        protected override bool ReadOnlyBlocksReplacing => true;

        protected override void Replace(string finished, string target)
        {
            if (new FileInfo(target).IsReadOnly)
            {
                throw new UnauthorizedAccessException("Access is denied.");
            }

            if (RemovesTargetFirst)
            {
                File.Delete(target);
            }

            RefuseWhileHeld();
            base.Replace(finished, target);
        }

        protected override void Move(string finished, string target)
        {
            RefuseWhileHeld();
            base.Move(finished, target);
        }

        protected override void Pause(int milliseconds) => Waited += milliseconds;

        private void RefuseWhileHeld()
        {
            if (Refusals > 0)
            {
                Refusals--;
                throw new IOException("The file is being used by another process.");
            }
        }
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs a Unix file system." : null;
    }
}
