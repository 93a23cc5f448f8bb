using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.State;

namespace Slpg.Monitoring.Limits;

/// <summary>
/// The third stage: a limit for each rule, at which the last weeks would have kept to the budget. It rests on each
/// day's highest evidence alone, so it assumes no distribution, and the worst of days moves it by one place at most.
/// </summary>
internal sealed class AlarmLimits
{
    /// <summary>
    /// Four weeks follow a server's changes. A small budget needs more, to have a few incidents in them.
    /// </summary>
    private const int FewestDays = 28;
    private const int MostDays = 84;
    private const double IncidentsWanted = 4;

    /// <summary>
    /// For a history too short to show its tail: evidence that is e times as rare is e to this times as high.
    /// </summary>
    private const double AssumedTail = 0.2;

    private readonly int rules;
    private readonly double sureSeverity;
    private readonly double[] floors;
    private readonly double[] shares;
    private readonly double[] limits;
    private readonly float[] today;

    // [rule][day], oldest first.
    private readonly List<float>[] peaks;
    private TimeSpan history;

    public AlarmLimits(int rules, double incidentsPerWeek, Tuning tuning)
    {
        this.rules = rules;
        IncidentsPerWeek = incidentsPerWeek;
        floors = new double[rules];
        shares = [.. Enumerable.Repeat(1.0, rules)];
        limits = new double[rules];
        today = new float[rules];
        peaks = [.. Enumerable.Range(0, rules).Select(_ => new List<float>())];
        sureSeverity = tuning.SureSeverity;

        // Until there is a history, the counters must be far out on average, or one of them extreme.
        Array.Fill(limits, tuning.LeastDeviation);
        shares[(int)Rule.Extreme] = tuning.ExtremeShare;
        floors[(int)Rule.Extreme] = Deviations.ExtremeEvidence(tuning.LeastExtreme);
        limits[(int)Rule.Extreme] = floors[(int)Rule.Extreme];
    }

    public double IncidentsPerWeek { get; private set; }

    /// <summary>The limit of the score, which is on the scale of the shift's evidence.</summary>
    public double Value => limits[(int)Rule.Shift];

    /// <summary>The time for which there has been evidence.</summary>
    public TimeSpan History => history;

    /// <summary>
    /// The history in which the budget allows one incident. With less, the limit is an extrapolation.
    /// </summary>
    public TimeSpan HistoryNeeded => TimeSpan.FromDays(Lanes.DaysInWeek / IncidentsPerWeek);

    /// <summary>The rule that is farthest over its limit, or nearest to it, and its evidence over that limit.</summary>
    public (Rule Rule, double Ratio) Strongest(MemberEvidence member)
    {
        double[] evidence = member.OfRules;
        int strongest = 0;
        for (int rule = 1; rule < rules; rule++)
        {
            strongest = evidence[rule] / limits[rule] > evidence[strongest] / limits[strongest] ? rule : strongest;
        }

        // The budget is a ceiling: the score stays under the limit unless some counter is far out in this very row.
        double ratio = evidence[strongest] / limits[strongest];
        ratio = member.Reach > 1 ? ratio : Math.Min(ratio, member.Reach);
        double stuck = 1 + Math.Log10(member.Stuck);
        return stuck > ratio ? (Rule.Standstill, stuck) : ((Rule)strongest, ratio);
    }

    public void Change(double incidentsPerWeek)
    {
        IncidentsPerWeek = incidentsPerWeek;
        if (peaks[0].Count > 0)
        {
            Renew();
        }
    }

    public void MoveTo(Tick tick)
    {
        if (tick.IsNewDay)
        {
            CloseDay();
        }
    }

    public void Record(Tick tick, MemberEvidence[] members)
    {
        history += tick.Step;
        for (int rule = 0; rule < rules; rule++)
        {
            foreach (MemberEvidence member in members)
            {
                today[rule] = Math.Max(today[rule], (float)member.OfRules[rule]);
            }
        }
    }

    /// <summary>A training log of less than a day must stand for one.</summary>
    public void EndTraining()
    {
        if (peaks[0].Count == 0)
        {
            CloseDay();
        }
    }

    public void Transfer(StateStream state)
    {
        state.Items(limits);
        state.Items(today);
        state.Value(ref history);
        Array.ForEach(peaks, days => state.List(days, MostDays));
        StateStream.Require(Array.TrueForAll(peaks, days => days.Count == peaks[0].Count));
    }

    /// <summary>
    /// The peak in a place from the top, counted from 1, which need not be whole or within the history.
    /// </summary>
    private static double PeakAt(float[] highestFirst, double place)
    {
        // The worst day alone must not set a limit, so the tail is drawn from the next.
        int anchor = Math.Min(2, highestFirst.Length);
        if (place < anchor)
        {
            return highestFirst[anchor - 1] * Math.Pow(place / anchor, -AssumedTail);
        }

        float above = highestFirst[(int)place - 1];
        float below = highestFirst[Math.Min((int)place, highestFirst.Length - 1)];
        return above + (place % 1 * (below - above));
    }

    private void CloseDay()
    {
        double severity = today.Zip(limits, (peak, limit) => peak / limit).Max();
        bool hadRealIncident = peaks[0].Count >= Lanes.DaysInWeek && severity > sureSeverity;
        if (today[0] == 0 || hadRealIncident)
        {
            Array.Clear(today);
            return;
        }

        int kept = (int)Math.Clamp(IncidentsWanted * HistoryNeeded.TotalDays, FewestDays, MostDays);
        for (int rule = 0; rule < rules; rule++)
        {
            peaks[rule].Add(today[rule]);
            peaks[rule].RemoveRange(0, Math.Max(0, peaks[rule].Count - kept));
        }

        Array.Clear(today);
        Renew();
    }

    private void Renew()
    {
        float[][] highestFirst = Array.ConvertAll(peaks, days => days.OrderDescending().ToArray());
        double place = PlaceForBudget(highestFirst);
        for (int rule = 0; rule < rules; rule++)
        {
            limits[rule] = Math.Max(PeakAt(highestFirst[rule], shares[rule] * place), floors[rule]);
        }
    }

    /// <summary>
    /// How far down its own peaks every rule may go, so that together they alarm on the days allowed.
    /// </summary>
    private double PlaceForBudget(float[][] highestFirst)
    {
        // Incidents that come at random at the budget's rate leave this share of the days without any.
        double quietShare = Math.Exp(-1 / HistoryNeeded.TotalDays);
        int days = peaks[0].Count;
        double allowed = (days + 1) * (1 - quietShare);
        int before = 0;
        for (int place = 1; place <= days; place++)
        {
            float[] least =
            [
                .. highestFirst.Select(
                    (highest, rule) => highest.Take((int)(shares[rule] * place)).LastOrDefault(float.MaxValue)
                ),
            ];
            bool IsOver(int rule, int day) => peaks[rule][day] >= least[rule] && peaks[rule][day] > floors[rule];
            int alarmed = Enumerable
                .Range(0, days)
                .Count(day => Enumerable.Range(0, rules).Any(rule => IsOver(rule, day)));
            if (alarmed >= allowed)
            {
                return place - 1 + ((allowed - before) / (alarmed - before));
            }

            before = alarmed;
        }

        return days;
    }
}
