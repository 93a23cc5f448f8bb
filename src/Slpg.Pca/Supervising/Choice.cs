using MathNet.Numerics.Statistics;
using Slpg.Pca.Responses;

namespace Slpg.Pca.Supervising;

/// <summary>A trial, and what held-out rows say of it.</summary>
/// <param name="Index">Its place among the trials.</param>
/// <param name="Trust">How much of each output's evidence to believe.</param>
/// <param name="Losses">Each held-out row's loss.</param>
internal sealed record Choice(int Index, double[] Trust, double[] Losses)
{
    /// <summary>A smaller count is as good as the best if its loss is within so many standard errors.</summary>
    private const double CountErrors = 0.5;

    /// <summary>
    /// Few rows cannot tell ridges apart, and the least loss is then mostly luck. So the ridge leaves the usual one
    /// only as far as it must to come within so many standard errors of the best.
    /// </summary>
    private const double RidgeErrors = 2;
    private const double UsualRidge = 0.3;

    /// <param name="response">What is predicted.</param>
    /// <param name="trials">The settings.</param>
    /// <param name="folds">The evidence, as [fold][trial].</param>
    public static Choice Among(Response response, Trial[] trials, Evidence[][] folds)
    {
        Choice Judge(int trial)
        {
            var joined = Evidence.Join(Array.ConvertAll(folds, fold => fold[trial]));
            double[] trust = response.Trust(joined);
            return new Choice(trial, trust, response.Losses(joined, trust));
        }

        Trial TrialOf(Choice choice) => trials[choice.Index];

        Choice[] all = Workers.Map(trials.Length, Judge);
        int count = NearBest(all, CountErrors).Min(choice => TrialOf(choice).Count);
        Choice[] ofCount = Array.FindAll(all, choice => TrialOf(choice).Count == count);
        return NearBest(ofCount, RidgeErrors).MinBy(choice => Math.Abs(Math.Log(TrialOf(choice).Ridge / UsualRidge)))!;
    }

    private static IEnumerable<Choice> NearBest(Choice[] choices, double errors)
    {
        Choice best = choices.MinBy(choice => choice.Losses.Sum())!;
        return choices.Where(choice => choice.IsNear(best, errors));
    }

    private bool IsNear(Choice best, double errors)
    {
        double[] excess = [.. Losses.Zip(best.Losses, (own, least) => own - least)];
        return excess.Mean() <= errors * excess.StandardDeviation() / Math.Sqrt(excess.Length);
    }
}
