using MathNet.Numerics.Statistics;
using Slpg.Pca.Responses;

namespace Slpg.Pca.Supervising;

/// <summary>A trial, and what held-out rows say of it.</summary>
/// <param name="Index">Its place among the trials.</param>
/// <param name="Trust">How much of each output's evidence to believe.</param>
/// <param name="Losses">Each held-out row's loss.</param>
internal sealed record Choice(int Index, double[] Trust, double[] Losses)
{
    static double Z = double.Parse(Environment.GetEnvironmentVariable("Z") ?? "0", System.Globalization.CultureInfo.InvariantCulture);
    static double ZC = double.Parse(Environment.GetEnvironmentVariable("ZC") ?? "1", System.Globalization.CultureInfo.InvariantCulture);
    static double U = double.Parse(Environment.GetEnvironmentVariable("U") ?? "0.3", System.Globalization.CultureInfo.InvariantCulture);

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

        Choice[] all = Workers.Map(trials.Length, Judge);
        Choice best = all.MinBy(choice => choice.Losses.Sum())!;
        int count = all.Where(choice => choice.IsNear(best, ZC)).Min(choice => trials[choice.Index].Count);
        all = Array.FindAll(all, choice => trials[choice.Index].Count == count);
        best = all.MinBy(choice => choice.Losses.Sum())!;
        return all.Where(choice => choice.IsNear(best, Z)).MinBy(choice => Math.Abs(Math.Log(trials[choice.Index].Ridge / U)))!;
    }

    private bool IsNear(Choice best, double errors)
    {
        double[] excess = [.. Losses.Zip(best.Losses, (own, least) => own - least)];
        return excess.Mean() <= errors * excess.StandardDeviation() / Math.Sqrt(excess.Length);
    }
}
