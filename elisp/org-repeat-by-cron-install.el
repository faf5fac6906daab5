;;; org-repeat-by-cron-install.el --- Build the program from the package's sources  -*- lexical-binding: t; -*-

;;; Commentary:

;; For installs from a git repository.  The steps are in
;; scripts/build.proj, which `make' runs too.

;;; Code:

(require 'org-repeat-by-cron-server)

(defconst org-repeat-by-cron--build-log "*org-cron-bridge build*"
  "The buffer that collects what the build prints.")

(defvar org-repeat-by-cron--build nil
  "The process that builds the program, or did so last.")

(defun org-repeat-by-cron--find-dotnet ()
  "Return the file name of the .NET command, or nil.
An Emacs that was started from the desktop often lacks the shell's PATH."
  (org-repeat-by-cron--locate-program
   "dotnet"
   `(,@exec-path ,(getenv "DOTNET_ROOT") "~/.dotnet"
     ,@(pcase system-type
         ('darwin '("/usr/local/share/dotnet" "/usr/local/share/dotnet/x64"
                    "/opt/homebrew/bin" "/usr/local/bin"))
         ('windows-nt (list (org-repeat-by-cron--below "ProgramW6432" "dotnet")
                            (org-repeat-by-cron--below "ProgramFiles" "dotnet")
                            (org-repeat-by-cron--below "LOCALAPPDATA" "Microsoft/dotnet")
                            (org-repeat-by-cron--below "USERPROFILE" ".dotnet")))))))

(defun org-repeat-by-cron--build-printed (process output)
  "Add OUTPUT of the build PROCESS to its log, and show each new step."
  (when (buffer-live-p (process-buffer process))
    (with-current-buffer (process-buffer process)
      (let ((inhibit-read-only t)
            (line (progn (goto-char (point-max)) (line-beginning-position))))
        (insert output)
        (save-excursion
          (goto-char line)
          (while (re-search-forward "^ *Step \\([0-9].*\\)\n" nil t)
            (message "Building org-cron-bridge, step %s (log in %s)"
                     (match-string 1) (buffer-name))))))))

(defun org-repeat-by-cron--build-ended (process _event)
  "Say how the build PROCESS went, if it is over."
  (unless (process-live-p process)
    (org-repeat-by-cron--disconnect)
    (cond ((zerop (process-exit-status process))
           (message "The program org-cron-bridge is built and ready"))
          ((buffer-live-p (process-buffer process))
           (display-buffer (process-buffer process))
           (message "Building org-cron-bridge failed; see %s" org-repeat-by-cron--build-log))
          (t (message "Building org-cron-bridge was stopped")))))

(defun org-repeat-by-cron--await-build ()
  "Wait for the build to end, and signal if it fails."
  (while (accept-process-output org-repeat-by-cron--build))
  (while (process-live-p org-repeat-by-cron--build)
    (accept-process-output nil 0.1))
  (unless (zerop (process-exit-status org-repeat-by-cron--build))
    (user-error "Building org-cron-bridge failed:\n%s"
                (with-current-buffer org-repeat-by-cron--build-log (buffer-string)))))

;;;###autoload
(defun org-repeat-by-cron-install-server ()
  "Build the program org-cron-bridge from the sources that came with the package.
This needs the .NET 10 SDK, and takes a minute or two.  Emacs can be
used meanwhile.  In batch mode, wait, and signal if the build fails."
  (interactive)
  (when (process-live-p org-repeat-by-cron--build)
    (user-error "The program is being built already; see %s" org-repeat-by-cron--build-log))
  (let ((folder (or (org-repeat-by-cron--source-folder)
                    (user-error "This copy of the package has no sources to build; %s"
                                "install it from its git repository, or from a package file")))
        (dotnet (or (org-repeat-by-cron--find-dotnet)
                    (user-error "Building the program needs the .NET 10 SDK; install it, %s"
                                "and put dotnet on `exec-path'"))))
    (with-current-buffer (get-buffer-create org-repeat-by-cron--build-log)
      (special-mode)
      (let ((inhibit-read-only t)) (erase-buffer))
      (setq default-directory folder
            mode-line-process '(":%s")
            org-repeat-by-cron--build
            (make-process :name "org-cron-bridge build" :buffer (current-buffer)
                          :command (list dotnet "msbuild" "scripts/build.proj" "-nologo"
                                         "-nodeReuse:false" "-p:KeepNothing=true")
                          :connection-type 'pipe
                          :filter #'org-repeat-by-cron--build-printed
                          :sentinel #'org-repeat-by-cron--build-ended))))
  (message "Building org-cron-bridge (log in %s)..." org-repeat-by-cron--build-log)
  (when noninteractive (org-repeat-by-cron--await-build)))

(defun org-repeat-by-cron--offer-install (cause may-ask)
  "Offer to build the program, which is needed because of CAUSE, if MAY-ASK.
Return what the user should do if a build is under way, else nil."
  (when (and may-ask (not noninteractive)
             (not inhibit-quit)         ; Not from a timer or a hook that runs unasked.
             (not org-repeat-by-cron-program)
             (not (process-live-p org-repeat-by-cron--build))
             (org-repeat-by-cron--source-folder)
             (y-or-n-p (concat cause ".  Build it now? ")))
    (org-repeat-by-cron-install-server))
  (and (process-live-p org-repeat-by-cron--build)
       (format "it is being built (log in %s), so try again when the echo area says that it is ready"
               org-repeat-by-cron--build-log)))

(provide 'org-repeat-by-cron-install)
;;; org-repeat-by-cron-install.el ends here
