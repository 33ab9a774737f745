#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds Ricochet and runs `ricochet validate`, from any folder.

.DESCRIPTION
Every argument goes to `validate`, relative paths start from the current folder, and the exit code is the tool's.
The build speaks only when it fails, so that standard output under --json is the JSON document alone.

.EXAMPLE
./run-validation.ps1 --quick --out results
#>

# Exit codes are read below; a non-zero one must not become a PowerShell error first.
$PSNativeCommandUseErrorActionPreference = $false
$ErrorActionPreference = 'Stop'

$project = Join-Path $PSScriptRoot 'Cli'
$log = dotnet build $project --configuration Release --verbosity quiet --nologo
if ($LASTEXITCODE -ne 0) {
    [Console]::Error.WriteLine($log -join [Environment]::NewLine)
    exit $LASTEXITCODE
}

# PowerShell reads an unquoted a,b as an array, which the tool must get as one argument.
$arguments = @($args | ForEach-Object { $_ -join ',' })
dotnet (Join-Path $project 'bin/Release/net10.0/ricochet.dll') validate @arguments
exit $LASTEXITCODE
