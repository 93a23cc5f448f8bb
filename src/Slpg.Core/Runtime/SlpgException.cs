namespace Slpg;

/// <summary>Input that cannot be used. The message names the cause, the place and the remedy.</summary>
public sealed class SlpgException : Exception
{
    internal SlpgException(string id, string message, Exception? inner = null)
        : base(Wording.Visible(message), inner) => Id = id;

    /// <summary>A stable name for the kind of fault, for programs to test.</summary>
    public string Id { get; }
}
