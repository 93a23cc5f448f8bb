namespace Slpg.Pca.Proofs;

/// <summary>The search for one component on L itself, where every support that it meets is a fit.</summary>
internal sealed class SingleBound : Argument
{
    private readonly Question question;
    private readonly ComponentSearch search;

    public SingleBound(Question question)
    {
        this.question = question;
        search = new ComponentSearch(new Deflated(question.Pca.Operator), question.VariableCount, question.Best);
        Work = search.Work;
        IsSpent = !ComponentSearch.CanServe(question.Pca.Size, question.VariableCount);
    }

    public override void Step()
    {
        search.Step();
        question.Offer(search.BestSupport);
        Establish(search.Bound);
        Work = search.Work;
        IsSpent = search.IsSpent;
    }
}
