using System.IO.Compression;
using System.IO.Hashing;

namespace Slpg.Data.Sources;

/// <summary>Unpacks a zip entry and checks its CRC at the end. .NET does not, so a damaged digit would pass.</summary>
internal sealed class CheckedEntryStream(ZipArchiveEntry entry) : ForwardStream
{
    private readonly Stream unpacked = entry.Open();
    private readonly Crc32 checksum = new();

    public override int Read(Span<byte> buffer)
    {
        Session.ThrowIfCancelled();
        int count = unpacked.Read(buffer);
        checksum.Append(buffer[..count]);

        bool hasEnded = count == 0 && !buffer.IsEmpty;
        if (hasEnded && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException($"'{entry.Name}' does not match its checksum");
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        unpacked.Dispose();
        base.Dispose(disposing);
    }
}
