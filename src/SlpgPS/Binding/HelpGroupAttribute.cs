namespace SlpgPS.Binding;

/// <summary>
/// Moves a parameter, or all that a class or an interface declares, from the command's own syntax in the help to a line
/// with this title.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Interface | AttributeTargets.Property, Inherited = false)]
internal sealed class HelpGroupAttribute(string title) : Attribute
{
    public string Title { get; } = title;
}
