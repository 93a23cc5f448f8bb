namespace Slpg.KohnSham;

/// <summary>An ion, at a position in bohr.</summary>
internal sealed record Atom(Element Element, Vector Position);
