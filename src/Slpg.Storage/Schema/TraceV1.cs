namespace Slpg.Storage.Schema;

/// <summary>The rows of one or more runs.</summary>
internal sealed class TraceV1 : StoredFile
{
    public required TraceRowV1[] Trace { get; set; }
}
