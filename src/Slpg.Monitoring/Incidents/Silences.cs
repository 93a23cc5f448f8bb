using Slpg.Monitoring.Clocks;
using Slpg.Monitoring.Scoring;
using Slpg.Monitoring.Setup;

namespace Slpg.Monitoring.Incidents;

/// <summary>
/// The incidents of a fleet's members that send no rows. Those that fall silent together share one, which closes when
/// all are back. After three days they are taken to have left.
/// </summary>
internal sealed class Silences(IncidentBook book, Roster roster, Absences absences)
{
    public bool IsSilent(int member) => roster.IsFleet && Array.TrueForAll(roster.OfMember[member], absences.IsGone);

    /// <param name="tick">The row's.</param>
    /// <param name="gone">The counters that count as gone from this row on.</param>
    public IEnumerable<Incident> Observe(Tick tick, int[] gone)
    {
        foreach (Incident open in book.OpenOf(Rule.Silence))
        {
            if (!Array.Exists(open.Group, IsSilent))
            {
                yield return book.Put(open.Closed(IncidentStatus.Recovered));
            }
            else if (RowClock.Between(open.Start, tick.Time) >= Episode.Lasting)
            {
                yield return book.Put(open.Closed(IncidentStatus.NewNormal) with { End = tick.Time });
            }
            else
            {
                book.Put(open with { End = tick.Time });
            }
        }

        if (gone.Select(roster.MemberOf).Distinct().Where(IsSilent).ToArray() is [_, ..] silent)
        {
            RowTime start = tick.Time with
            {
                Clock = tick.Time.Clock - ((absences.BlankRows(gone[0]) - 1) * tick.Step),
            };
            yield return book.Put(book.Next(tick.Time, Rule.Silence) with { Start = start, Group = silent });
        }
    }
}
