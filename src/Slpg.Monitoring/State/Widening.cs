namespace Slpg.Monitoring.State;

/// <summary>
/// Carries a stage's memory into one with more counters. New counters come last, so each array goes to the start of its
/// counterpart, whose other counters stay as they began.
/// </summary>
internal sealed class Widening : StateStream
{
    private readonly Queue<byte[]> fields = [];
    private bool isReading;

    public static void Carry(Section from, Section to)
    {
        var stream = new Widening();
        from.Transfer(stream);
        stream.isReading = true;
        to.Transfer(stream);
    }

    protected override void Bytes(Span<byte> bytes)
    {
        if (isReading)
        {
            fields.Dequeue().CopyTo(bytes);
        }
        else
        {
            fields.Enqueue(bytes.ToArray());
        }
    }
}
