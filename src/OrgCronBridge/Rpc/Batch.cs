using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc;

/// <summary>Answers as many tasks as the limits of one request allow, and always one. The client asks again for the rest.</summary>
internal sealed class Batch(RequestContext context)
{
    public List<TaskAnswer> Answer<TTask>(TTask?[]? tasks, Func<TTask, Schedule, TaskAnswer> answerOne)
        where TTask : BatchTask => context.Needs.AnswerOrAsk(() => AnswerUntilFull(Parameters.Required(tasks, "tasks"), answerOne));

    private List<TaskAnswer> AnswerUntilFull<TTask>(TTask?[] tasks, Func<TTask, Schedule, TaskAnswer> answerOne)
        where TTask : BatchTask
    {
        List<TaskAnswer> answers = [];
        var weight = 0;
        foreach (var task in tasks)
        {
            var entry = Parameters.Required(task?.Entry, "entry");
            var lackedBefore = context.Needs.Lacking;
            var answer = AnswerOrFault(() => answerOne(task!, new(entry, context.Situation)));
            weight += answer.Weight();
            if (answers.Count > 0 && IsOverLimit(weight))
            {
                // This task is left for the next request, and so is what it lacks.
                context.Needs.Lacking = lackedBefore;
                break;
            }

            answers.Add(answer);
        }

        return answers;
    }

    // One faulty task costs the others nothing.
    private TaskAnswer AnswerOrFault(Func<TaskAnswer> work)
    {
        try
        {
            return context.Needs.RefuseIfOutOfYears(work);
        }
        catch (RefusalException refused)
        {
            return new FaultAnswer(Fault.Of(refused.Refusal));
        }
    }

    private bool IsOverLimit(int weight) =>
        weight > Limits.Occurrences || context.Situation.Budget.IsSpent || context.Needs.HasTooManyYearsToShare;
}
