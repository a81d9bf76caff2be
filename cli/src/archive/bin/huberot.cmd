@echo off
rem Runs Huber OT from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.huberot.cli.Main %*
exit /b %ERRORLEVEL%
