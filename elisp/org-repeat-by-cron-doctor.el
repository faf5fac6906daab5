;;; org-repeat-by-cron-doctor.el --- Report on the installation  -*- lexical-binding: t; -*-

;;; Commentary:

;; All that a bug report needs, in one buffer.

;;; Code:

(require 'org-repeat-by-cron-request)

(defun org-repeat-by-cron--trial ()
  "Return the outcome of a request to the program, started afresh."
  (org-repeat-by-cron--disconnect)
  (condition-case failure
      (let* ((org-repeat-by-cron--may-ask nil)
             (start (float-time))
             (times (org-repeat-by-cron--answer
                     (org-repeat-by-cron--call
                      :cron/occurrences
                      (list :rule "0 9 * * FRIL" :after (format-time-string "%FT%T") :count 1)))))
        (format "works: \"0 9 * * FRIL\" is next at %s (%.0f ms, with the start)"
                (elt times 0) (* 1000 (- (float-time) start))))
    (error (concat "FAILED: " (error-message-string failure)))))

(defun org-repeat-by-cron--zone-data ()
  "Return the version of the time zone data in the program, or nil."
  (ignore-errors
    (elt (org-repeat-by-cron--answer (org-repeat-by-cron--call :server/names '(:of "zoneData"))) 0)))

(defun org-repeat-by-cron--recent-log ()
  "Return the last lines that the program wrote to standard error."
  (accept-process-output nil 0.05)
  (with-current-buffer (get-buffer-create org-repeat-by-cron--log-buffer)
    (goto-char (point-max))
    (if (bobp) "(nothing)\n" (buffer-substring (line-beginning-position -30) (point)))))

;;;###autoload
(defun org-repeat-by-cron-doctor ()
  "Show the program that is found, the versions, a trial request and recent errors.
This also starts the program afresh, even one that has kept failing."
  (interactive)
  (let* ((trial (org-repeat-by-cron--trial))
         (info (and org-repeat-by-cron--link
                    (org-repeat-by-cron--link-info org-repeat-by-cron--link)))
         (report
          (concat
           (mapconcat
            (pcase-lambda (`(,label ,value)) (format "%-9s %s\n" label value))
            `(("Program:" ,(or (org-repeat-by-cron--find-program) "not found"))
              ("Version:" ,(if info
                               (format "%s, protocol %s"
                                       (plist-get info :version) (plist-get info :protocol))
                             "no answer"))
              ("Zones:" ,(or (and (string-prefix-p "works" trial) (org-repeat-by-cron--zone-data)) "unknown"))
              ("Package:" ,(format "%s, protocol %s, in %s" org-repeat-by-cron--version
                                   org-repeat-by-cron--protocol org-repeat-by-cron--home))
              ("Emacs:" ,(format "%s with Org %s, on %s" emacs-version (org-version)
                                 system-configuration))
              ("Mode:" ,(if (bound-and-true-p global-org-repeat-by-cron-mode)
                            "on"
                          "OFF; turn it on with M-x global-org-repeat-by-cron-mode"))
              ("Trial:" ,trial))
            "")
           "\nRecent standard error of the program:\n" (org-repeat-by-cron--recent-log))))
    (if noninteractive
        (princ report)
      (with-help-window "*org-repeat-by-cron doctor*" (princ report)))))

(provide 'org-repeat-by-cron-doctor)
;;; org-repeat-by-cron-doctor.el ends here
