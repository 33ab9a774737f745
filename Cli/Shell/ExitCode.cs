namespace Ricochet.Cli;

internal enum ExitCode
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    NoSolution = 3,
    Interrupted = 130,
}
