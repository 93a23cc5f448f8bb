namespace Slpg.Runtime;

/// <summary>How messages spell settings and operations. A process has one host, which sets this once.</summary>
internal class Vocabulary
{
    public static Vocabulary Current { get; set; } = new();

    public virtual string Spell(Setting setting) => setting.Name;

    public virtual string Spell(Operation operation) => operation.Name;
}
