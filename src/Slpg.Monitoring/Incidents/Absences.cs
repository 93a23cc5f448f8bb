using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Expecting;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Incidents;

/// <summary>Finds the counters that have stopped, once for each time that they do.</summary>
internal sealed class Absences(Expectation expectation)
{
    /// <summary>A few blank samples are common, and mean nothing.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);
    private const int FewestBlankRows = 3;

    private readonly int[] blankRows = new int[expectation.Counters];
    private readonly bool[] isTold = new bool[expectation.Counters];

    public bool IsGone(int counter) => isTold[counter];

    /// <summary>For how many rows a counter had been blank when it counted as gone.</summary>
    public int BlankRows(int counter) => blankRows[counter];

    /// <summary>The counters that count as gone from this row on.</summary>
    public int[] Observe(Tick tick)
    {
        foreach ((int counter, _) in expectation.Returning)
        {
            blankRows[counter] = 0;
            isTold[counter] = false;
        }

        List<int> gone = [];
        Span<float> presence = expectation.Presence.AsSpan(0, expectation.Counters);
        for (int j = presence.IndexOf(0); j >= 0 && j < presence.Length; j++)
        {
            if (presence[j] > 0 || isTold[j])
            {
                continue;
            }

            blankRows[j]++;
            if (blankRows[j] >= FewestBlankRows && blankRows[j] * tick.Step >= Patience)
            {
                isTold[j] = true;
                gone.Add(j);
            }
        }

        return [.. gone];
    }

    public void Transfer(StateStream state)
    {
        state.Items(blankRows);
        state.Items(isTold);
    }
}
