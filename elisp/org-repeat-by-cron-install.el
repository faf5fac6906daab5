;;; org-repeat-by-cron-install.el --- Build the server from the package's sources  -*- lexical-binding: t; -*-

;;; Commentary:

;; For installs from a git repository.  The steps are in
;; scripts/build.proj, which `make' runs too.

;;; Code:

(require 'org-repeat-by-cron-server)

(defvar org-repeat-by-cron--build nil
  "The process that builds the server, or did so last.")

(defun org-repeat-by-cron--build-ended (process _event)
  "Say how the build PROCESS went, if it is over."
  (unless (process-live-p process)
    (org-repeat-by-cron--disconnect)
    (if (zerop (process-exit-status process))
        (message "The org-cron-bridge server is built and ready")
      (display-buffer (process-buffer process))
      (message "Building the org-cron-bridge server failed; see %s"
               (buffer-name (process-buffer process))))))

;;;###autoload
(defun org-repeat-by-cron-install-server ()
  "Build the server program from the sources that came with the package.
This needs the .NET 10 SDK, and takes a minute or two.  Emacs can be
used meanwhile.  In batch mode, wait, and signal if the build fails."
  (interactive)
  (when (process-live-p org-repeat-by-cron--build)
    (user-error "The server is being built already"))
  (let ((folder (or (org-repeat-by-cron--source-folder)
                    (user-error "This copy of the package has no sources to build; %s"
                                "install it from its git repository, or from a package file")))
        (dotnet (or (org-repeat-by-cron--locate-program
                     "dotnet" (append exec-path (list (getenv "DOTNET_ROOT") "~/.dotnet")))
                    (user-error "Building the server needs the .NET 10 SDK; install it, %s"
                                "and put dotnet on `exec-path'"))))
    ;; Windows cannot replace a program that is running.
    (org-repeat-by-cron--disconnect)
    (with-current-buffer (get-buffer-create "*org-cron-bridge build*")
      (special-mode)
      (let ((inhibit-read-only t)) (erase-buffer))
      (setq default-directory folder
            org-repeat-by-cron--build
            (make-process :name "org-cron-bridge build" :buffer (current-buffer)
                          :command (list dotnet "msbuild" "scripts/build.proj"
                                         "-nologo" "-nodeReuse:false")
                          :connection-type 'pipe
                          :sentinel #'org-repeat-by-cron--build-ended))
      (message "Building the org-cron-bridge server, which takes a minute or two...")
      (when noninteractive
        (while (accept-process-output org-repeat-by-cron--build))
        (while (process-live-p org-repeat-by-cron--build)
          (accept-process-output nil 0.1))
        (unless (zerop (process-exit-status org-repeat-by-cron--build))
          (user-error "Building the server failed:\n%s" (buffer-string)))))))

(defun org-repeat-by-cron--offer-install (cause may-ask)
  "Offer to build the server, which is needed because of CAUSE, if MAY-ASK.
Return what the user should do if a build is under way, else nil."
  (when (and may-ask (not noninteractive)
             (not inhibit-quit)         ; Not from a timer or a hook that runs unasked.
             (not org-repeat-by-cron-program)
             (not (process-live-p org-repeat-by-cron--build))
             (org-repeat-by-cron--source-folder)
             (y-or-n-p (concat cause ".  Build it now? ")))
    (org-repeat-by-cron-install-server))
  (and (process-live-p org-repeat-by-cron--build)
       "it is being built, so try again when the echo area says that it is ready"))

(provide 'org-repeat-by-cron-install)
;;; org-repeat-by-cron-install.el ends here
