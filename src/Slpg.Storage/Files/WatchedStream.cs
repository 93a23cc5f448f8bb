using Slpg.Data.Sources;

namespace Slpg.Storage.Files;

/// <summary>
/// Reports progress and checks for cancellation as bytes pass, since the serialiser does neither. The stream inside
/// is left open.
/// </summary>
internal sealed class WatchedStream(Stream inner, string activity) : ForwardStream
{
    private const double Megabyte = 1e6;

    private long passed;

    public override bool CanRead => inner.CanRead;

    public override bool CanWrite => inner.CanWrite;

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        passed += count;
        Session.Progress(Status, (double)passed / Math.Max(1, inner.Length));
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        inner.Write(buffer);
        passed += buffer.Length;
        Session.Progress(Status);
    }

    private string Status() => Invariant($"{activity}, {passed / Megabyte:N0} MB");
}
