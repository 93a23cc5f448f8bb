using System.Runtime.CompilerServices;

namespace Slpg.Monitoring.State;

/// <summary>
/// A figure of each counter on each of its last 14 days. What is read from them, no one day can change much.
/// </summary>
internal sealed class DailyFigures(int counters)
{
    private const int Days = 14;

    // [counter][day], newest first.
    private readonly float[] figures = Lanes.Unknown(counters, Days);

    /// <summary>The median day's, or NaN before the first.</summary>
    public float[] Median { get; } = Lanes.Unknown(counters);

    /// <summary>
    /// The largest apart from the worst day, the one before and the two after, over which an event can spread.
    /// </summary>
    public float[] RunnerUp { get; } = Lanes.Zeros(counters);

    /// <summary>A counter's figures, newest first, with NaN for the days that it has not had.</summary>
    public ReadOnlySpan<float> Of(int counter) => figures.AsSpan(counter * Days, Days);

    public bool HasDays(int counter, int days) => !float.IsNaN(figures[(counter * Days) + days - 1]);

    /// <summary>Takes a day's figure. NaN stands for a day that showed nothing, and is passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int counter, float figure)
    {
        if (float.IsNaN(figure))
        {
            return;
        }

        Span<float> days = figures.AsSpan(counter * Days, Days);
        days[..^1].CopyTo(days[1..]);
        days[0] = figure;

        Span<float> sorted = stackalloc float[Days];
        int known = 0;
        int worst = 0;
        for (; known < Days && !float.IsNaN(days[known]); known++)
        {
            worst = days[known] > days[worst] ? known : worst;
            int place = known;
            for (; place > 0 && sorted[place - 1] > days[known]; place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = days[known];
        }

        Median[counter] = (sorted[known / 2] + sorted[(known - 1) / 2]) / 2;
        RunnerUp[counter] = 0;
        for (int day = 0; day < known; day++)
        {
            bool isApart = day > worst + 1 || day < worst - 2;
            RunnerUp[counter] = Math.Max(RunnerUp[counter], isApart ? days[day] : 0);
        }
    }

    /// <summary>Makes a counter's figure zero on every day.</summary>
    public void Clear(int counter)
    {
        figures.AsSpan(counter * Days, Days).Clear();
        Add(counter, 0);
    }

    public void Transfer(StateStream state) => state.Arrays(figures, Median, RunnerUp);
}
