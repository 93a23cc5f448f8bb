using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Monitoring.State;

/// <summary>
/// A monitor's memory as one block of bytes, which ends in a CRC-32C so that damage cannot pass unseen.
/// </summary>
internal static class SavedState
{
    public static byte[] Save(Action<StateStream> transfer)
    {
        var measure = new Measure();
        transfer(measure);
        byte[] block = new byte[measure.Length + sizeof(uint)];
        transfer(new Writer(block));
        uint checksum = Checksum(block.AsSpan(0, measure.Length));
        BinaryPrimitives.WriteUInt32LittleEndian(block.AsSpan(measure.Length), checksum);
        return block;
    }

    /// <summary>Damage is a <see cref="FormatException"/>.</summary>
    public static void Load(byte[] block, Action<StateStream> transfer)
    {
        int length = block.Length - sizeof(uint);
        bool isWhole =
            length > 0
            && Checksum(block.AsSpan(0, length)) == BinaryPrimitives.ReadUInt32LittleEndian(block.AsSpan(length));
        if (!isWhole)
        {
            throw new FormatException("State does not match its checksum");
        }

        var reader = new Reader(block.AsMemory(0, length));
        transfer(reader);
        StateStream.Require(reader.IsAtEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint checksum = uint.MaxValue;
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(bytes);
        foreach (ulong word in words)
        {
            checksum = BitOperations.Crc32C(checksum, word);
        }

        foreach (byte last in bytes[(words.Length * sizeof(ulong))..])
        {
            checksum = BitOperations.Crc32C(checksum, last);
        }

        return ~checksum;
    }

    private sealed class Measure : StateStream
    {
        public int Length { get; private set; }

        protected override void Bytes(Span<byte> bytes) => Length = checked(Length + bytes.Length);
    }

    private sealed class Writer(Memory<byte> rest) : StateStream
    {
        protected override void Bytes(Span<byte> bytes)
        {
            bytes.CopyTo(rest.Span);
            rest = rest[bytes.Length..];
        }
    }

    private sealed class Reader(ReadOnlyMemory<byte> rest) : StateStream
    {
        public bool IsAtEnd => rest.IsEmpty;

        protected override void Bytes(Span<byte> bytes)
        {
            Require(bytes.Length <= rest.Length);
            rest.Span[..bytes.Length].CopyTo(bytes);
            rest = rest[bytes.Length..];
        }
    }
}
