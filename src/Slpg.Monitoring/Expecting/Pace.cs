using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Expecting;

/// <summary>What the training log fixes for good.</summary>
/// <param name="Slots">The parts of a day in which the rhythm is kept.</param>
/// <param name="WarmUpMinutes">How long a counter is only learned from, before it is judged.</param>
/// <param name="Fingerprinted">How many counters tell a row from another. Those that are added do not.</param>
internal sealed record Pace(int Slots, float WarmUpMinutes, int Fingerprinted)
{
    public static Pace For(TimeSpan interval, TimeSpan warmUp, int counters) =>
        new(Rhythm.SlotsFor(interval), (float)warmUp.TotalMinutes, counters);

    /// <summary>Writes this one and gives it back, or gives the one that is read in its place.</summary>
    public Pace Transfer(StateStream state)
    {
        var stored = new Pace(state.Copy(Slots), state.Copy(WarmUpMinutes), state.Copy(Fingerprinted));
        StateStream.Require(Rhythm.IsSlotCount(stored.Slots));
        return stored;
    }
}
