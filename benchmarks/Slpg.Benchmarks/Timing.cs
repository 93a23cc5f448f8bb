using System.Diagnostics;

namespace Slpg.Benchmarks;

internal static class Timing
{
    /// <summary>Long enough for the runtime to have optimised the work before the last runs.</summary>
    private const double UsualSeconds = 0.6;

    /// <summary>The shortest of as many runs as fit in the given time, and of at least two.</summary>
    public static double Best(Action work, double seconds = UsualSeconds)
    {
        var clock = Stopwatch.StartNew();
        double best = Once(work);
        do
        {
            best = Math.Min(best, Once(work));
        } while (clock.Elapsed.TotalSeconds < seconds);

        return best;
    }

    public static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
