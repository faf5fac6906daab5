namespace OrgCronBridge.Core;

/// <summary>Bounds the work of one request, so that parts which thwart each other cannot hang Emacs.</summary>
/// <remarks>A step is about the work of trying one expression on one month.</remarks>
public sealed class SearchBudget
{
    private long stepsLeft = 20_000_000;

    public bool IsSpent => stepsLeft < 0;

    /// <summary>For a request that has reached another of its limits, and must do no more.</summary>
    public void UseUp() => stepsLeft = -1;

    internal void Spend(int steps)
    {
        stepsLeft -= steps;
        if (IsSpent)
        {
            throw new RefusalException("the search reached its limit: the schedule rules out nearly all of its own dates; simplify it");
        }
    }
}
