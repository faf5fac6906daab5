using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Export.Guessing;

/// <summary>Finds an RRULE for a series, by guessing rules from a sample and checking each guess against it.</summary>
/// <remarks>It sees only dates, so it serves every spelling of a rule, and intervals and lead times too.</remarks>
/// <param name="usersRule">The RRULE that the user wrote, if any. It is the last guess.</param>
internal sealed class RuleFinder(SafeShapes shapes, Recur? usersRule, SearchBudget budget)
{
    /// <summary>The first guess that gives the first sample, or failing that the next sample, in a shape that is safe.</summary>
    public EndlessRule? Find(IEnumerable<Sample> samples)
    {
        foreach (var sample in samples)
        {
            var check = new GuessCheck(sample, budget);
            foreach (var guess in new RuleGuesses(sample, shapes, check).All(usersRule))
            {
                if (shapes.AllowNearest(guess) && check.GivesTimes(guess))
                {
                    return new(SafeShapes.Nearest(guess), sample.First, budget);
                }
            }
        }

        return null;
    }
}
