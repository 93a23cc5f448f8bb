namespace Slpg.KohnSham;

/// <summary>The three axes of a cell or a grid.</summary>
internal static class Axes
{
    public const int Count = 3;

    public static T[] Each<T>(Func<int, T> valueOnAxis) => [valueOnAxis(0), valueOnAxis(1), valueOnAxis(2)];
}
