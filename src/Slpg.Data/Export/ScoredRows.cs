using Slpg.Pca.Scoring;
using static Slpg.Runtime.Wording;

namespace Slpg.Data.Export;

/// <summary>The part of a report that shows rows scored against the model.</summary>
internal sealed record ScoredRows(List<Score> Scores, (double TSquared, double Residual)? Limits, double Confidence)
{
    private const int MostListed = 25;

    public int Outliers => Scores.Count(score => score.IsOutlier == true);

    public void Render(Html html)
    {
        List<Score> complete = Scores.FindAll(score => score.Components is not null),
            gappy = Scores.FindAll(score => score.Components is null);
        html.Add($"<h2>Scores and outliers</h2>");
        if (Limits is null)
        {
            html.Add($"<p class='warning'>The model was fitted to too few rows to set outlier limits.</p>");
        }
        else if (complete.Count > 0)
        {
            html.Add(
                $"<p>A row is an outlier if it lies far out along the components (T²), or does not follow their pattern (residual)."
            );
            html.Add(
                $"At {100 * Confidence:0.###}% confidence, about {(1 - Confidence) * complete.Count:0.#} of {complete.Count:N0} normal rows would be flagged by chance.</p>"
            );
            html.AddTrusted(Charts.Distances(complete, Excess));
        }

        if (complete.Count > 0)
        {
            html.AddTrusted(Charts.Scores(complete));
        }

        if (Outliers > 0)
        {
            html.Add(
                $"<table class='ruled'><tr><th>Outlier</th><th class='number'>T² / limit</th><th class='number'>Residual / limit</th><th>Variables behind it</th></tr>"
            );
            foreach (
                Score score in complete
                    .Where(score => score.IsOutlier == true)
                    .OrderByDescending(Excess)
                    .Take(MostListed)
            )
            {
                html.Add(
                    $"<tr><td class='label'>{score.Label}</td><td class='number'>{score.TSquared / Limits?.TSquared:#,0.0}</td><td class='number'>{score.Residual / Limits?.Residual:#,0.0}</td><td class='name'>"
                );
                Array.ForEach([.. score.TopContributors.Take(3)], name => html.Add($"<div>{name}</div>"));
                html.Add($"</td></tr>");
            }

            html.Add(
                $"</table><p class='note'>{(Outliers > MostListed ? Invariant($"and {Outliers - MostListed:N0} milder ones") : "")}</p>"
            );
        }

        if (gappy.Count > 0)
        {
            html.Add(
                $"<p class='warning'>{Count(gappy.Count, "row")} had gaps and could not be scored: {List(gappy.Select(score => score.Label))}.</p>"
            );
        }
    }

    private double Excess(Score score) =>
        Limits is var (tSquared, residual)
            ? Math.Max(score.TSquared!.Value / tSquared, score.Residual!.Value / residual)
            : 0;
}
