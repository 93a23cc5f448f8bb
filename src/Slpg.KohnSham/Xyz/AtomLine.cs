namespace Slpg.KohnSham.Xyz;

/// <summary>One atom's line, split at white space.</summary>
internal sealed class AtomLine(string text, string place)
{
    /// <summary>The fields before any remark that starts with #.</summary>
    public string[] Fields { get; } = [.. Numbers.Split(text).TakeWhile(field => !field.StartsWith('#'))];

    /// <summary>The line and the file, for messages.</summary>
    public string Place => place;
}
