namespace OrgCronBridge.Core.Scheduling;

/// <summary>The side to which an occurrence leaves a weekend or a day off. The value is the step in days.</summary>
public enum Shift
{
    Before = -1,
    After = 1,
}
