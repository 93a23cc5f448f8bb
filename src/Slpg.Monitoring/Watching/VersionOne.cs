using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Watching;

/// <summary>
/// Reads a state of version 1, which is its fields one after another. The place in the log, the scores and the
/// incidents carry over. The rhythm and the noise had another form, so they are taught again from made-up days that
/// have them, and the rest warms up.
/// </summary>
internal sealed class VersionOne
{
    private const int HalfHours = 48;
    private const int DaysOfRhythm = 5;
    private const int Hours = 24;
    private const int Rules = 5;

    /// <summary>Enough to be the majority of a week.</summary>
    private const int DaysTaught = 4;

    private readonly StateStream state;
    private readonly int counters;
    private readonly int width;

    // The rhythm as [half hour][counter][day], and what lies under it.
    private readonly float[] history;
    private readonly float[] join;
    private readonly float[] shape;
    private readonly double[] origin;
    private readonly float[] minutesSeen;
    private readonly float warmUpMinutes;
    private readonly float[] noise;
    private readonly float[] noiseByHour;
    private float[] level;

    private VersionOne(StateStream state, int counters)
    {
        this.state = state;
        this.counters = counters;
        width = Lanes.Width(counters);
        history = Floats(HalfHours * DaysOfRhythm);
        Floats(HalfHours + 2);
        join = Floats(1);
        Floats(3);
        shape = Floats(1);
        Floats(1);
        Read<byte>(HalfHours + sizeof(int));
        origin = Read<double>(counters);
        Read<byte>(counters * (sizeof(long) + sizeof(bool)));
        Floats(1);
        minutesSeen = Floats(1);
        Floats(2);
        warmUpMinutes = state.Copy(0f);

        // The first rule has the noise of single rows, and the second the level.
        (float[] Level, float[] Noise, float[] NoiseByHour)[] rules =
        [
            .. Enumerable.Range(0, Rules).Select(_ => ReadRule()),
        ];
        (_, noise, noiseByHour) = rules[0];
        level = rules[1].Level;
    }

    public static CounterMonitor Read(StateStream state, Counters names, Model model, double incidentsPerWeek)
    {
        var clock = new RowClock(TimeSpan.Zero, zone: null);
        names.Transfer(state);
        clock.TransferRows(state);
        clock.NoteLeap(state.Time(default), state.Time(default));
        clock.Wall.Start(clock.Last, clock.Interval);

        var old = new VersionOne(state, model.Variables.Length);
        var pace = Pace.For(clock.Interval, TimeSpan.FromMinutes(old.warmUpMinutes), model.Variables.Length);
        var watcher = new Watcher(names, incidentsPerWeek, clock, pace, Tuning.Default);
        var monitor = new CounterMonitor(model, watcher);
        old.ReadRest(monitor);
        old.Teach(watcher);
        return monitor;
    }

    private T[] Read<T>(int count)
        where T : unmanaged
    {
        var items = new T[count];
        state.Items(items);
        return items;
    }

    private float[] Floats(int rows) => Read<float>(rows * width);

    private (float[] Level, float[] Noise, float[] NoiseByHour) ReadRule()
    {
        Floats(1);
        float[] ownLevel = Floats(1);
        float[] ownNoise = Floats(1);
        Floats(1);
        float[] byHour = Floats(Hours);
        Floats(4);
        Read<int>(2);
        return (ownLevel, ownNoise, byHour);
    }

    private void ReadRest(CounterMonitor monitor)
    {
        Watcher watcher = monitor.Watcher;
        Read<double>(3 * Rules);
        Read<float>(Rules * (monitor.Model.Loadings.Length + width));
        watcher.Scores.Transfer(state);
        Read<int>(2);

        // During an incident, the level from before it was held.
        float[] heldLevel = Floats(1);
        Floats(1);
        level = state.Copy(false) ? heldLevel : level;
        watcher.Incidents.ReadVersionOne(state, monitor.Model, watcher.Clock.Elapsed);
        Read<double>(3 * counters);
        Read<int>((2 * counters) + 1);
        watcher.Absences.Transfer(state);
        monitor.Log.TransferHabits(state);
    }

    private void Teach(Watcher watcher)
    {
        RowClock clock = watcher.Clock;
        TimeSpan step = TimeSpan.FromDays(1) / watcher.Pace.Slots;
        var random = new Random(0);
        double[] row = new double[counters];
        for (int back = DaysTaught * watcher.Pace.Slots; back >= 0; back--)
        {
            TimeSpan timeOfDay = (clock.Last.Clock - (back * step)).TimeOfDay;
            for (int j = 0; j < counters; j++)
            {
                double ofHour = noiseByHour[(timeOfDay.Hours * width) + j];
                double spread = Math.Sqrt(ofHour > noise[j] ? ofHour : noise[j]);
                double usual = origin[j] + level[j] + RhythmAt(timeOfDay, j);
                row[j] = minutesSeen[j] > 0 ? usual + (spread * Normal.Sample(random, 0, 1)) : double.NaN;
            }

            DateTime wall = clock.Wall.Now - (back * step);
            var tick = new Tick(clock.Last, clock.Elapsed - (back * step), clock.Watched, step, TimeSpan.Zero)
            {
                Wall = wall,
                WallBefore = wall - step,
            };
            watcher.Deviations.Observe(tick, row);
        }

        watcher.Deviations.Expectation.ForgetValues();
    }

    /// <summary>Between the middles of two half hours.</summary>
    private double RhythmAt(TimeSpan timeOfDay, int counter)
    {
        double InHalfHour(int slot)
        {
            IEnumerable<float> days = history
                .Skip(((slot % HalfHours * width) + counter) * DaysOfRhythm)
                .Take(DaysOfRhythm);
            double median = days.Where(float.IsFinite).Median() + join[counter];
            return double.IsNaN(median) ? shape[counter] : median;
        }

        double place = (timeOfDay.TotalDays * HalfHours) - 0.5 + HalfHours;
        double before = InHalfHour((int)place);
        return before + (place % 1 * (InHalfHour((int)place + 1) - before));
    }
}
