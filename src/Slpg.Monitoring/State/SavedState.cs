using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slpg.Monitoring.State;

/// <summary>
/// A monitor's memory as one block of bytes: a version, the sections with their names, versions and lengths, and a
/// CRC-32C so that damage cannot pass unseen. Damage is a <see cref="FormatException"/>.
/// </summary>
internal sealed class SavedState
{
    /// <summary>The state has its own version, since it travels without a file around it in CLIXML.</summary>
    private const int Version = 2;

    private readonly Dictionary<string, (int Version, ReadOnlyMemory<byte> Bytes)> sections = [];

    public SavedState(byte[] block)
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
        int version = reader.Copy(0);
        RequireKnown(version, Version);
        Counters = reader.Copy(0);
        VersionOne = version == 1 ? reader : null;
        while (version > 1 && !reader.IsAtEnd)
        {
            sections[reader.Text("")] = (reader.Copy(0), reader.Take(reader.Copy(0)));
        }
    }

    public int Counters { get; }

    /// <summary>The fields of a state from before there were sections, or else null.</summary>
    public StateStream? VersionOne { get; }

    public static byte[] Save(int counters, Section[] sections)
    {
        void Transfer(StateStream state)
        {
            state.Copy(Version);
            state.Copy(counters);
            foreach (Section section in sections)
            {
                state.Text(section.Name);
                state.Copy(section.Version);
                state.Copy(Measure.Of(section.Transfer));
                section.Transfer(state);
            }
        }

        int length = Measure.Of(Transfer);
        byte[] block = GC.AllocateUninitializedArray<byte>(length + sizeof(uint));
        Transfer(new Writer(block));
        BinaryPrimitives.WriteUInt32LittleEndian(block.AsSpan(length), Checksum(block.AsSpan(0, length)));
        return block;
    }

    /// <summary>False if the section must warm up.</summary>
    public bool Load(Section section)
    {
        (int version, ReadOnlyMemory<byte> bytes) = sections.GetValueOrDefault(section.Name);
        RequireKnown(version, section.Version);
        if (version != section.Version)
        {
            return false;
        }

        var reader = new Reader(bytes);
        section.Transfer(reader);
        StateStream.Require(reader.IsAtEnd);
        return true;
    }

    private static void RequireKnown(int version, int newest)
    {
        if (version > newest)
        {
            throw new SlpgException("NewerFile", "This monitor's state is from a newer SlpgPS. Update the module.");
        }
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
        private int length;

        public static int Of(Action<StateStream> transfer)
        {
            var measure = new Measure();
            transfer(measure);
            return measure.length;
        }

        protected override void Bytes(Span<byte> bytes) => length = checked(length + bytes.Length);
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

        public ReadOnlyMemory<byte> Take(int length)
        {
            Require(length >= 0 && length <= rest.Length);
            ReadOnlyMemory<byte> taken = rest[..length];
            rest = rest[length..];
            return taken;
        }

        protected override void Bytes(Span<byte> bytes) => Take(bytes.Length).Span.CopyTo(bytes);
    }
}
